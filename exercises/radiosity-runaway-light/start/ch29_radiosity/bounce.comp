#version 450 core
// One more bounce. Before the first, L is a copy of Le.
#include "threads.glsl"

layout(std430, binding = 0) readonly buffer Emitted { vec4 Le[]; };
layout(std430, binding = 1) readonly buffer Reflectances { vec4 D[]; };
layout(std430, binding = 2) readonly buffer Irradiances { vec4 H[]; };
layout(std430, binding = 3) buffer Radiances { vec4 L[]; };

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (!isSpare()) L[i] += D[i] * H[i];
}
