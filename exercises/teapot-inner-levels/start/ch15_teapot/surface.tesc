#version 450 core
// Tells the tessellator how finely to cut the unit square.
#include "patches.glsl"

layout(vertices = 1) out;

in int VertexPatch[];
patch out int Patch;

uniform float stepLength = 0.35;  // the longest step that we want, in the model's own units

void main() {
    int k = VertexPatch[0];
    Patch = k;
    for (int edge = 0; edge < 4; edge++) gl_TessLevelOuter[edge] = float(bezp.TessLevel);

    // TODO: Choose the two inner levels by the size of patch k.
    gl_TessLevelInner[0] = gl_TessLevelInner[1] = 3.0;
}
