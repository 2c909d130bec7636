#version 450 core
// Takes one control point from where it rests to where its link has carried it.

layout(local_size_x = 1) in;

// Floats, not vectors: an array of vec3 would have a gap after each point.
layout(std430, binding = 0) readonly buffer CPoints { float cp[]; } cpin;
layout(std430, binding = 1) writeonly buffer CPointsOut { float cp[]; } cpout;
layout(std430, binding = 2) readonly buffer Tr { mat4 tr[]; } cptr;         // A E of each reference
layout(std430, binding = 3) readonly buffer TrInd { uint ind[]; } cptrind;  // each point's own

uniform int dim;    // 3, or 4 for a rational patch
uniform int trnum;  // the reference of all the points, or -1 if each has its own

uniform float Low = 0.2;   // 0 to 1.5
uniform float High = 3.0;  // 1.6 to 4

const uint BODY = 0u, SPOUT = 1u;  // two of the references

// Takes a point of the spout from the teapot's own coordinates to the world.
vec4 skinned(vec4 point, uint reference) {
    // Each link carries the point by itself, and the two results are blended.
    float w = clamp((point.z - Low) / (High - Low), 0.0, 1.0);
    return mix(cptr.tr[BODY] * point, cptr.tr[SPOUT] * point, w);
}

void main() {
    if (dim != 3 && dim != 4) return;
    int number = int(gl_GlobalInvocationID.x), at = dim * number;

    vec4 point = vec4(0.0, 0.0, 0.0, 1.0);
    for (int i = 0; i < dim; i++) point[i] = cpin.cp[at + i];
    uint reference = trnum >= 0 ? uint(trnum) : cptrind.ind[number];
    // The spout's root, inside the body, stays where it is.
    bool isSpout = dim == 3 && point.x > 2.1;
    point = isSpout ? skinned(point, reference) : cptr.tr[reference] * point;
    for (int i = 0; i < dim; i++) cpout.cp[at + i] = point[i];
}
