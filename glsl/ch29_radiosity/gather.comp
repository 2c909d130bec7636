#version 450 core
// Lists the elements in sorted order, and notes where each macroelement's row of A ends.
#include "threads.glsl"
#include "elements.glsl"

layout(std430, binding = 1) readonly buffer Texels { Element texels[]; };
layout(std430, binding = 2) readonly buffer Keys { uvec2 keys[]; };
layout(std430, binding = 3) readonly buffer Runs { uint runs[]; };
layout(std430, binding = 4) writeonly buffer Offsets { uint offsets[]; };
layout(binding = 0, r32i) uniform writeonly iimage2D numbers;

void main() {
    if (isSpare()) return;
    uint i = gl_GlobalInvocationID.x;
    Element element = texels[keys[i].y];
    // The runs' numbers come from the prefix sum, which a student may have changed.
    element.macroelement = min(runs[i], uint(offsets.length()) - 2u);
    elements.at[i] = element;
    imageStore(numbers, element.texel, ivec4(i));
    if (i + 1u == Count || runs[i + 1u] != runs[i]) offsets[element.macroelement + 1u] = i + 1u;
}
