#version 450 core
// Tells the tessellator how finely to cut: all alike, or as the compute shaders have decided.
#include "ch15_teapot/patches.glsl"
#include "ch23_linkage/levels.glsl"

layout(vertices = 1) out;

uniform bool Adaptive;

in int VertexPatch[];
patch out int Patch;

float level(int slot) {
    return Adaptive ? tsp[levelSlot(VertexPatch[0], slot)] : float(bezp.TessLevel);
}

void main() {
    Patch = VertexPatch[0];
    // The outer levels go round the patch: the edges u = 0, v = 0, u = 1 and v = 1.
    gl_TessLevelOuter[0] = level(3);
    gl_TessLevelOuter[1] = level(0);
    gl_TessLevelOuter[2] = level(5);
    gl_TessLevelOuter[3] = level(2);
    gl_TessLevelInner[0] = level(1);
    gl_TessLevelInner[1] = level(4);
}
