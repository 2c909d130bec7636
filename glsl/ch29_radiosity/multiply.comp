#version 450 core
// Rows of a sparse matrix times a vector of colours.
#include "threads.glsl"
#include "sparse.glsl"

layout(std430, binding = 0) readonly buffer Offsets { uint offsets[]; };
layout(std430, binding = 1) readonly buffer Entries { Entry at[]; } entries;
layout(std430, binding = 2) readonly buffer Vector { vec4 vector[]; };
layout(std430, binding = 3) writeonly buffer Product { vec4 product[]; };

uniform uint First;  // the number of the first of these rows

void main() {
    if (isSpare()) return;
    uint row = gl_GlobalInvocationID.x;
    vec4 sum = vec4(0.0);
    uint end = min(offsets[row + 1u], uint(entries.at.length()));
    for (uint k = offsets[row]; k < end; k++) {
        sum += entries.at[k].value * vector[entries.at[k].column];
    }
    product[First + row] = sum;
}
