// A set of Bézier patches. The control points are in storage buffers, not vertex attributes,
// because OpenGL promises only 32 vertices to a patch, and degree (5, 5) needs 36.

layout(std430, binding = 0) readonly buffer CPoints { float cp[]; };
layout(std430, binding = 1) readonly buffer CPIndices { int cpi[]; };

layout(std430, binding = 2) readonly buffer BezPatch {
    int npatches, dim, udeg, vdeg;
    int stride_u, stride_v, stride_p, stride_q, nq;
    bool use_ind;     // points are found through cpi[], not by strides
    vec3 Colour;
    int TessLevel;
    bool BezNormals;  // the patch's own normals, not those of the triangles
} bezp;

// Control point (i, j) of patch k, completed to four coordinates.
vec4 controlPoint(int k, int i, int j) {
    int at = bezp.use_ind
        ? bezp.dim * cpi[k * bezp.stride_p + i * (bezp.vdeg + 1) + j]
        : k / bezp.nq * bezp.stride_p + k % bezp.nq * bezp.stride_q
            + i * bezp.stride_u + j * bezp.stride_v;
    vec4 point = vec4(cp[at], cp[at + 1], 0.0, 1.0);
    if (bezp.dim > 2) point.z = cp[at + 2];
    if (bezp.dim > 3) point.w = cp[at + 3];
    return point;
}
