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

uniform float Swivel = 70.0;  // -180 to 180, in degrees
uniform float Nod = 40.0;     // -60 to 60, in degrees

const uint LID = 2u;  // the lid's reference
const mat4 E = mat4(mat3(1.0 / 3.0, 0.0, 0.0, 0.0, 1.0 / 3.0, 0.0, 0.0, 0.0, 4.0 / 9.0));
const vec3 SWIVEL_AT = vec3(-0.45, 0.0, 1.07), NOD_AT = vec3(0.0, 0.0, 1.2);

mat4 translation(vec3 t) {
    return mat4(vec4(1, 0, 0, 0), vec4(0, 1, 0, 0), vec4(0, 0, 1, 0), vec4(t, 1));
}

mat4 rotationY(float a) {
    return mat4(mat3(cos(a), 0.0, -sin(a), 0.0, 1.0, 0.0, sin(a), 0.0, cos(a)));
}

mat4 rotationZ(float a) {
    return mat4(mat3(cos(a), sin(a), 0.0, -sin(a), cos(a), 0.0, 0.0, 0.0, 1.0));
}

// The matrix A of the new link that a point of the lid follows.
mat4 newLink(mat4 parent, bool isKnob) {
    // TODO: add the swivel, and for the knob the nod as well.
    return parent;
}

void main() {
    if (dim != 3 && dim != 4) return;
    int number = int(gl_GlobalInvocationID.x), at = dim * number;

    vec4 point = vec4(0.0, 0.0, 0.0, 1.0);
    for (int i = 0; i < dim; i++) point[i] = cpin.cp[at + i];
    uint reference = trnum >= 0 ? uint(trnum) : cptrind.ind[number];
    mat4 AE = cptr.tr[reference];
    if (reference == LID) AE = newLink(AE * inverse(E), point.z > 2.75) * E;
    point = AE * point;
    for (int i = 0; i < dim; i++) cpout.cp[at + i] = point[i];
}
