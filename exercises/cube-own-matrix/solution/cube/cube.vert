#version 450 core
// Takes a corner of the cube through the three matrices.
#include "cube/block.glsl"

uniform vec3 stretch = vec3(1.1, 0.7, 0.25);  // 0.1 to 2
uniform vec3 offset = vec3(0.0, 0.3, 1.0);    // -2 to 2

layout(location = 0) in vec3 in_Position;

out vec3 Position;  // in the cube's own space, from -1 to 1

// The matrix that first scales a point along x, y and z, and then moves it.
mat4 scaleAndMove(vec3 scale, vec3 shift) {
    // The first three columns are what the axes become, and the last is where the origin goes.
    return mat4(
        vec4(scale.x, 0.0, 0.0, 0.0),
        vec4(0.0, scale.y, 0.0, 0.0),
        vec4(0.0, 0.0, scale.z, 0.0),
        vec4(shift, 1.0));
}

void main() {
    Position = in_Position;

    vec4 inWorld = cube.model * scaleAndMove(stretch, offset) * vec4(in_Position, 1.0);
    vec4 beforeEye = cube.view * inWorld;
    gl_Position = cube.projection * beforeEye;
}
