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
    // TODO: Find the patch and the copy. For now, every later instance repeats the last patch.
    Patch = min(VertexInstance[0], bezp.npatches - 1);
    Copy = 0;
    CopyColour = VertexColour[0];

    // TODO: Cut the small copies more coarsely.
    for (int edge = 0; edge < 4; edge++) gl_TessLevelOuter[edge] = float(bezp.TessLevel);
    gl_TessLevelInner[0] = gl_TessLevelInner[1] = float(bezp.TessLevel);
}
