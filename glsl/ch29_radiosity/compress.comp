#version 450 core
// Moves a row's nonzeros from its tallies into the sparse matrix.
#include "threads.glsl"
#include "sparse.glsl"
#include "tallies.glsl"

layout(std430, binding = 0) readonly buffer Offsets { uint offsets[]; };
layout(std430, binding = 1) writeonly buffer Entries { Entry entries[]; };
layout(std430, binding = 2) buffer Tallies { uint tallies[]; };

uniform int M;

void main() {
    if (isSpare()) return;
    uint row = gl_GlobalInvocationID.x, columns = uint(M + 3), next = offsets[row];
    for (uint column = 0u; column < columns; column++) {
        uint tally = tallies[row * columns + column];
        // The offsets come from the prefix sum, which a student may have changed.
        if (tally != 0u && next < uint(entries.length())) {
            entries[next++] = Entry(column, float(tally) / ONE);
            tallies[row * columns + column] = 0u;
        }
    }
}
