#version 450 core
// Tells the tessellator how finely to cut the unit square.
#include "patches.glsl"

layout(vertices = 1) out;

in int VertexPatch[];
patch out int Patch;

uniform float stepLength = 0.93;  // the longest step that we want, in the model's own units

// The level for the curve with these control points: more steps for a longer one. It is the same,
// to the last bit, from whichever end the points are given.
float levelFor(vec4 a, vec4 b, vec4 c, vec4 d) {
    precise float size = (distance(a, b) + distance(c, d)) + distance(b, c);
    return max(size / stepLength, 2.0);
}

// For the edge of patch k on which u is constant: i is 0 for u = 0, and 3 for u = 1.
float levelAtU(int k, int i) {
    return levelFor(controlPoint(k, i, 0), controlPoint(k, i, 1),
                    controlPoint(k, i, 2), controlPoint(k, i, 3));
}

// Likewise for an edge on which v is constant.
float levelAtV(int k, int j) {
    return levelFor(controlPoint(k, 0, j), controlPoint(k, 1, j),
                    controlPoint(k, 2, j), controlPoint(k, 3, j));
}

void main() {
    int k = VertexPatch[0];
    Patch = k;

    float u0 = levelAtU(k, 0), u1 = levelAtU(k, 3);
    float v0 = levelAtV(k, 0), v1 = levelAtV(k, 3);

    // OpenGL's order goes round the square. Both patches at an edge get the same level for it.
    gl_TessLevelOuter[0] = u0;
    gl_TessLevelOuter[1] = v0;
    gl_TessLevelOuter[2] = u1;
    gl_TessLevelOuter[3] = v1;

    gl_TessLevelInner[0] = max(v0, v1);
    gl_TessLevelInner[1] = max(u0, u1);
}
