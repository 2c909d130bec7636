#version 450 core
// One more bounce: an element sends its own light, and a share of what it has gathered.
#include "threads.glsl"

layout(std430, binding = 0) readonly buffer Emitted { vec4 Le[]; };
layout(std430, binding = 1) readonly buffer Reflectances { vec4 D[]; };
layout(std430, binding = 2) readonly buffer Irradiances { vec4 H[]; };
layout(std430, binding = 3) writeonly buffer Radiances { vec4 L[]; };

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (!isSpare()) L[i] = Le[i] + D[i] * H[i];
}
