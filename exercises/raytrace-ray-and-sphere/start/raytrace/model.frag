#version 450 core
// Surfaces are lit from the eye and kept dim, so that the rays, which have no normal, stand out.

uniform vec3 eye;
uniform float opacity;

in vec3 Position, Normal;
in vec4 Colour;

layout(location = 0) out vec4 out_Colour;

uniform float lampX = -3.5;
uniform float lampY = -2.5;
uniform float lampZ = 4.0;

// A ball's centre and radius.
const vec4 BALLS[2] = {{-1.35, 1.5, 1.201, 1.2}, {0.4, -2.2, 0.781, 0.78}};
const float MISS = 1e9;

// How far the ray goes before it meets the ball, or MISS. It starts outside, and d has length 1.
float hit(vec3 origin, vec3 d, vec4 ball) {
    // TODO: solve for the distance t at which origin + t * d is on the ball.
    return MISS;
}

// Sends a shadow ray to the lamp. Here both balls are opaque, and neither shadows itself.
bool isShadowed(vec3 point) {
    vec3 path = vec3(lampX, lampY, lampZ) - point;
    for (int i = 0; i < 2; i++) {
        if (Normal != vec3(0.0) && distance(point, BALLS[i].xyz) < BALLS[i].w + 0.01) continue;
        if (hit(point, normalize(path), BALLS[i]) < length(path)) return true;
    }
    return false;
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
    bool isFloor = Normal == vec3(0.0) && Position.z == 0.0;
    if (isFloor) out_Colour.rgb *= 2.0;
    if (Colour.a < 0.1) out_Colour.a = 1.0;
    if ((isFloor || Normal != vec3(0.0)) && isShadowed(Position)) out_Colour.rgb *= 0.35;
}
