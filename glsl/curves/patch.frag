#version 450 core
// Colours the patch by (u, v), and lights it by Lambert's law from a distant lamp.
#include "common/gamma.glsl"

uniform float shade;  // 1 for the filled triangles, and nearly 0 for their edges

in vec3 Normal;
in vec2 UV;

layout(location = 0) out vec4 out_Colour;

const vec3 TO_LAMP = normalize(vec3(-0.5, -0.4, 1.0));

void main() {
    vec3 front = mix(vec3(1.0, 0.62, 0.14), vec3(0.95, 0.2, 0.12), UV.x);
    vec3 back = mix(vec3(0.2, 0.75, 0.55), vec3(0.15, 0.35, 0.95), UV.x);
    float light = 0.08 + 0.92 * max(dot(normalize(Normal), TO_LAMP), 0.0);
    out_Colour = vec4(gamma(shade * light * mix(front, back, UV.y)), 1.0);
}
