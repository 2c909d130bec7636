#version 450 core
// Takes a corner of the cube through the three matrices.
#include "cube/block.glsl"

layout(location = 0) in vec3 in_Position;

out vec3 Position;  // in the cube's own space, from -1 to 1

void main() {
    Position = in_Position;

    // A product acts from right to left: into the world, then before the eye, then the lens.
    mat4 toClip = cube.projection * cube.view * cube.model;
    gl_Position = toClip * vec4(in_Position, 1.0);
}
