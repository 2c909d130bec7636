#version 450 core
// Colours the cube by position: red grows with x, green with y and blue with z.
#include "cube/block.glsl"

uniform float radius = 0.75;  // 0 to 1.3

in vec3 Position;  // in the cube's own space, from -1 to 1

layout(location = 0) out vec4 out_Colour;

void main() {
    // TODO: cut a round hole in the middle of every face.

    vec3 colour = 0.55 + 0.45 * Position;

    // On a face, one coordinate is 1 or -1. At an edge a second one is too, so the middle one of
    // the three says how near an edge is.
    vec3 a = abs(Position);
    float middle = max(min(a.x, a.y), min(max(a.x, a.y), a.z));
    float edge = smoothstep(-0.015, 0.0, middle - (1.0 - cube.edgeWidth));
    colour = mix(colour, cube.edgeColour, edge);

    // The inside of a face is darker.
    if (!gl_FrontFacing) colour *= 0.6;

    out_Colour = vec4(colour, 1.0);
}
