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

    // The longest of the net's four lines each way. A curve is never longer than its line.
    vec2 longest = vec2(0.0);
    for (int line = 0; line < 4; line++) {
        vec2 sum = vec2(0.0);
        for (int i = 0; i < 3; i++) {
            sum.x += distance(controlPoint(k, i, line).xyz, controlPoint(k, i + 1, line).xyz);
            sum.y += distance(controlPoint(k, line, i).xyz, controlPoint(k, line, i + 1).xyz);
        }
        longest = max(longest, sum);
    }
    gl_TessLevelInner[0] = longest.x / stepLength;
    gl_TessLevelInner[1] = longest.y / stepLength;
}
