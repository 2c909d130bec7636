#version 450 core
// One step of prefix sums: the upper half of each run gains the last sum of the lower half.
#include "threads.glsl"

layout(std430, binding = 0) buffer Numbers { uint numbers[]; };

uniform uint Bit;  // half the length of a run

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (!isSpare() && (i & Bit) != 0u) numbers[i] += numbers[(i & ~Bit) | (Bit - 1u)];
}
