#version 450 core
// Takes a corner of the cube through the three matrices.
#include "cube/block.glsl"

// How far in front of the eye the near and the far plane are.
uniform float near = 2.0;   // 0.5 to 10
uniform float far = 20.0;   // 10.5 to 30

layout(location = 0) in vec3 in_Position;

out vec3 Position;  // in the cube's own space, from -1 to 1

// From the eye's space to clip space. A narrower field of view has a greater zoom.
vec4 project(vec3 p, vec2 zoom) {
    float d = -p.z;  // the distance in front of the eye

    // TODO: this draws everything as large as if it were 8 away. Give it perspective.
    return vec4(zoom * p.xy / 8.0, 2.0 * (d - near) / (far - near) - 1.0, 1.0);
}

void main() {
    Position = in_Position;

    vec4 inWorld = cube.model * vec4(in_Position, 1.0);
    vec4 beforeEye = cube.view * inWorld;
    vec2 zoom = vec2(cube.projection[0][0], cube.projection[1][1]);
    gl_Position = project(beforeEye.xyz, zoom);
}
