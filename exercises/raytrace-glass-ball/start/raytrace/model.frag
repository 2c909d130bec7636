#version 450 core
// Surfaces are lit from the eye and kept dim, so that the rays, which have no normal, stand out.

uniform vec3 eye;
uniform float opacity;

in vec3 Position, Normal;
in vec4 Colour;

layout(location = 0) out vec4 out_Colour;

uniform float index = 1.5;  // of the ball; that of the air is 1

const vec4 GLASS = vec4(0.4, -2.2, 0.781, 0.78);  // the centre and the radius

// What a ray sees if it meets no ball: a soft chequered floor that fades into the sky.
vec3 background(vec3 origin, vec3 d) {
    vec3 sky = mix(vec3(0.95, 0.72, 0.55), vec3(0.2, 0.35, 0.7), sqrt(max(d.z, 0.0)));
    if (d.z > -0.001) return sky;
    vec2 p = origin.xy - origin.z / d.z * d.xy, wave = sin(radians(180.0) * p);
    float square = smoothstep(-0.2, 0.2, wave.x * wave.y);
    return mix(sky, mix(vec3(0.1, 0.12, 0.18), vec3(0.6, 0.63, 0.7), square),
               exp(-0.015 * dot(p, p)));
}

// What a ray sees that meets the ball at this point, where the outward normal is n.
vec3 throughGlass(vec3 point, vec3 n, vec3 d) {
    // TODO: bend the ray into the ball, follow it across, and bend it out again.
    return background(point, d);
}

void main() {
    float brightness = 1.0, alpha = Colour.a;
    if (Normal != vec3(0.0)) {
        float facing = abs(dot(normalize(Normal), normalize(eye - Position)));
        brightness = 0.3 + 0.45 * facing;
        // Glass shows mostly at its outline.
        alpha = mix(1.0, Colour.a, sqrt(facing));
    }
    out_Colour = vec4(brightness * Colour.rgb, opacity * alpha);
    // The glass ball is traced. Its triangles only provide the fragments.
    if (Normal != vec3(0.0) && Colour.a < 0.1) {
        vec3 d = normalize(Position - eye), m = eye - GLASS.xyz;
        float b = dot(m, d), t = -b - sqrt(max(b * b - dot(m, m) + GLASS.w * GLASS.w, 0.0));
        out_Colour = vec4(throughGlass(eye + t * d, normalize(m + t * d), d), 1.0);
    }
}
