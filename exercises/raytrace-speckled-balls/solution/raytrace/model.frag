#version 450 core
// Surfaces are lit from the eye and kept dim, so that the rays, which have no normal, stand out.

uniform vec3 eye;
uniform float opacity;

in vec3 Position, Normal;
in vec4 Colour;

layout(location = 0) out vec4 out_Colour;

uniform float lampX = 4.0;
uniform float lampY = -9.0;
uniform float lampZ = 2.5;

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
    // A ray that starts on the ball finds a root near 0, whose sign is only rounding.
    return near > EPSILON ? near : far > EPSILON ? far : MISS;
}

// The colour of a matt ball, where the ray from the eye meets it.
vec3 shade(vec3 d, vec4 ball) {
    vec3 point = eye + hit(eye, d, ball) * d, n = normalize(point - ball.xyz);
    vec3 path = vec3(lampX, lampY, lampZ) - point, l = normalize(path);
    float light = max(dot(n, l), 0.0);
    for (int i = 0; i < 2; i++) {
        if (hit(point, l, BALLS[i]) < length(path)) light = 0.0;
    }
    return vec3(0.14, 0.16, 0.24) + light * vec3(0.85, 0.75, 0.55);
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
        out_Colour = vec4(shade(normalize(Position - eye), BALLS[i]), 1.0);
    }
}
