#version 450 core
// Takes a corner of the cube through the three matrices.
#include "cube/block.glsl"

layout(location = 0) in vec3 in_Position;

out vec3 Position;  // in the cube's own space, from -1 to 1

void main() {
    Position = in_Position;

    vec4 inWorld = cube.model * vec4(in_Position, 1.0);
    vec4 beforeEye = cube.view * inWorld;
    gl_Position = cube.projection * beforeEye;
}
