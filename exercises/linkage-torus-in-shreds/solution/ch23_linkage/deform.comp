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

void main() {
    if (dim != 3 && dim != 4) return;
    int number = int(gl_GlobalInvocationID.x), at = dim * number;

    vec4 point = vec4(0.0, 0.0, 0.0, 1.0);
    for (int i = 0; i < dim; i++) point[i] = cpin.cp[at + i];
    // A homogeneous point needs no division: the weight scales the translation too.
    point = cptr.tr[trnum >= 0 ? uint(trnum) : cptrind.ind[number]] * point;
    for (int i = 0; i < dim; i++) cpout.cp[at + i] = point[i];
}
