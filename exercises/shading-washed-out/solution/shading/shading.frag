#version 450 core
// Multiplies the surface's colour by the light, and encodes the result for the screen.
#include "common/gamma.glsl"
#include "shading/lambert.glsl"

uniform vec3 colour;    // the share of red, green and blue light that the surface sends back
uniform int per;        // 0: per triangle, 1: per vertex, 2: per fragment
uniform float squares;  // 1 on the floor, and 0 on the balls
uniform bool usesPerspective, usesGamma;

in vec3 Position, Normal;
in vec3 VertexLight;
flat in vec3 TriangleLight;
noperspective in vec2 ScreenMix;

layout(location = 0) out vec4 out_Colour;

// 0 on the light squares of a chessboard and 1 on the dark ones, with a soft edge between them.
float chessboard(vec2 place) {
    vec2 waves = smoothstep(-0.06, 0.06, sin(3.14159265 * place));
    return mix(waves.x, 1.0 - waves.x, waves.y);
}

// The light that the surface sends back, out of the light that falls on it.
vec3 reflectedFrom(vec3 light) {
    float dark = squares * chessboard(usesPerspective ? Position.xy : ScreenMix);
    vec3 share = colour * (1.0 - 0.6 * dark);

    // This is still linear light. It is encoded once, at the end of main.
    return share * light;
}

void main() {
    vec3 light = TriangleLight;
    if (per == 1) light = VertexLight;
    if (per == 2) light = lightAt(Position, Normal);

    vec3 reflected = reflectedFrom(light);
    out_Colour = vec4(usesGamma ? gamma(reflected) : reflected, 1.0);
}
