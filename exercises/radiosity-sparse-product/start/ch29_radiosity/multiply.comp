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
    // TODO: multiply this row of the matrix by the vector.
    product[First + row] = sum;
}
