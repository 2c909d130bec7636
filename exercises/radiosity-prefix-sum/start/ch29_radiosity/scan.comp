#version 450 core
// One step of prefix sums. It runs with Bit = 1, 2, 4 and so on, while that is less than Count.
#include "threads.glsl"

layout(std430, binding = 0) buffer Numbers { uint numbers[]; };

uniform uint Bit;  // half the length of a run

void main() {
    uint i = gl_GlobalInvocationID.x;
    // TODO: one step of the sums, in place of this line, which says that every row is empty.
    if (!isSpare()) numbers[i] = 0u;
}
