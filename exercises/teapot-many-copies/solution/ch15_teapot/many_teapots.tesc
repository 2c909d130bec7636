#version 450 core
// Splits the instance number into a patch and a copy.
#include "patches.glsl"

layout(vertices = 1) out;

in int VertexInstance[];
in vec3 VertexColour[];
patch out int Patch, Copy;
patch out vec3 CopyColour;

const float SMALL_LEVEL = 3.0;

void main() {
    Patch = VertexInstance[0] % bezp.npatches;
    Copy = VertexInstance[0] / bezp.npatches;
    CopyColour = VertexColour[0];

    // A small copy covers few pixels, so a few triangles will do.
    float level = Copy == 0 ? float(bezp.TessLevel) : SMALL_LEVEL;
    for (int edge = 0; edge < 4; edge++) gl_TessLevelOuter[edge] = level;
    gl_TessLevelInner[0] = gl_TessLevelInner[1] = level;
}
