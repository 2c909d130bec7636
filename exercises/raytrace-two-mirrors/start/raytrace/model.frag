#version 450 core
// Surfaces are lit from the eye and kept dim, so that the rays, which have no normal, stand out.

uniform vec3 eye;
uniform float opacity;

in vec3 Position, Normal;
in vec4 Colour;

layout(location = 0) out vec4 out_Colour;

uniform float kr = 0.7;
uniform float bounces = 3.0;  // how many times in a row a ray may be reflected

// A ball's centre and radius.
const vec4 BALLS[2] = {{-1.35, 1.5, 1.201, 1.2}, {0.4, -2.2, 0.781, 0.78}};
const float MISS = 1e9;
const float EPSILON = 0.002;

// How far the ray goes before it meets the ball, or MISS. Its direction d has length 1.
float hit(vec3 origin, vec3 d, vec4 ball) {
    vec3 m = origin - ball.xyz;
    float b = dot(m, d), discriminant = b * b - dot(m, m) + ball.w * ball.w;
    if (discriminant < 0.0) return MISS;
    float near = -b - sqrt(discriminant), far = -b + sqrt(discriminant);
    return near > EPSILON ? near : far > EPSILON ? far : MISS;
}

// The distance to the nearest ball on the ray, or MISS, and that ball's number.
float firstHit(vec3 origin, vec3 d, out int i) {
    float first = hit(origin, d, BALLS[0]), second = hit(origin, d, BALLS[1]);
    i = second < first ? 1 : 0;
    return min(first, second);
}

// The light of ball i itself, where its normal is n.
vec3 local(int i, vec3 n) {
    return (i == 0 ? vec3(0.04, 0.16, 0.3) : vec3(0.42, 0.14, 0.03)) * (0.7 + 0.3 * n.z);
}

// What a ray sees if it meets no ball: a soft chequered floor that fades into the sky.
vec3 background(vec3 origin, vec3 d) {
    vec3 sky = mix(vec3(0.95, 0.72, 0.55), vec3(0.2, 0.35, 0.7), sqrt(max(d.z, 0.0)));
    if (d.z > -0.001) return sky;
    vec2 p = origin.xy - origin.z / d.z * d.xy, wave = sin(radians(180.0) * p);
    float square = smoothstep(-0.2, 0.2, wave.x * wave.y);
    return mix(sky, mix(vec3(0.1, 0.12, 0.18), vec3(0.6, 0.63, 0.7), square),
               exp(-0.015 * dot(p, p)));
}

// The colour that a ray brings back.
vec3 trace(vec3 origin, vec3 d) {
    // TODO: follow the reflected rays too, and add up what they bring.
    int i;
    float t = firstHit(origin, d, i);
    if (t == MISS) return background(origin, d);
    return local(i, normalize(origin + t * d - BALLS[i].xyz));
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
    // The two balls are traced. Their triangles only provide the fragments.
    for (int i = 0; i < 2; i++) {
        if (Normal == vec3(0.0) || distance(Position, BALLS[i].xyz) > BALLS[i].w + 0.001) continue;
        out_Colour = vec4(trace(eye, normalize(Position - eye)), 1.0);
    }
}
