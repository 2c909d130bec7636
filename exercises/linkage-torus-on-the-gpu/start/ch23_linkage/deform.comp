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

uniform float Ring = 3.0;  // 1 to 4: the radius of the tube's centre line
uniform float Tube = 0.8;  // 0.2 to 1.5: the radius of the tube

// The unit circle as three rational arcs. A point is (wx, wy, w).
const float H = sqrt(3.0) / 2.0;
const vec3 CIRCLE[7] = {
    vec3(0.5, H, 1.0), vec3(-0.5, H, 0.5), vec3(-1.0, 0.0, 1.0), vec3(-0.5, -H, 0.5),
    vec3(0.5, -H, 1.0), vec3(1.0, 0.0, 0.5), vec3(0.5, H, 1.0)
};

// One of the torus's 49 control points, as (wx, wy, wz, w).
vec4 torusPoint(int number) {
    // TODO: compute the point, in place of reading it.
    int at = 4 * number;
    return vec4(cpin.cp[at], cpin.cp[at + 1], cpin.cp[at + 2], cpin.cp[at + 3]);
}

void main() {
    if (dim != 3 && dim != 4) return;
    int number = int(gl_GlobalInvocationID.x), at = dim * number;

    vec4 point = vec4(0.0, 0.0, 0.0, 1.0);
    for (int i = 0; i < dim; i++) point[i] = cpin.cp[at + i];
    if (dim == 4) point = torusPoint(number);
    // A homogeneous point needs no division: the weight scales the translation too.
    point = cptr.tr[trnum >= 0 ? uint(trnum) : cptrind.ind[number]] * point;
    for (int i = 0; i < dim; i++) cpout.cp[at + i] = point[i];
}
