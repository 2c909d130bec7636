// A set of Bézier patches. The control points are in storage buffers, not vertex attributes,
// because a GL patch may hold as few as 32 vertices: too few for degree (5, 5).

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

// The unit circle as four arcs. A point of a plane curve is (wx, wy, w).
const float C = 0.70710678;
const vec3 EQUATOR[9] = vec3[](
    vec3(0, -1, 1), vec3(C, -C, C), vec3(1, 0, 1), vec3(C, C, C), vec3(0, 1, 1),
    vec3(-C, C, C), vec3(-1, 0, 1), vec3(-C, -C, C), vec3(0, -1, 1));

uniform float Belly = 1.5;  // the weight of the middle point of the meridian's lower arc

// Control point j of the profile of an onion dome, from the bottom to the top.
vec3 meridian(int j) {
    const vec2 places[5] = vec2[](
        vec2(0.5, -0.9), vec2(1.7, -0.2), vec2(0.6, 0.35), vec2(0.1, 0.6), vec2(0.0, 1.3));
    return vec3(places[j], 1.0) * (j == 1 ? Belly : 1.0);
}

// The surface's control point (wx, wy, wz, w), from the equator's e and the meridian's m.
vec4 product(vec3 e, vec3 m) {
    // TODO: this carries the profile along a straight line. Carry it round the equator.
    return vec4(m.x / m.z, e.y / e.z, m.y / m.z, 1.0);
}

// Control point (i, j) of patch k, completed to four coordinates.
vec4 controlPoint(int k, int i, int j) {
    // The eight patches of the large object are made here, from the two curves alone.
    if (bezp.npatches == 8) return product(EQUATOR[k / 2 * 2 + i], meridian(k % 2 * 2 + j));

    int at = bezp.use_ind
        ? bezp.dim * cpi[k * bezp.stride_p + i * (bezp.vdeg + 1) + j]
        : k / bezp.nq * bezp.stride_p + k % bezp.nq * bezp.stride_q
            + i * bezp.stride_u + j * bezp.stride_v;
    vec4 point = vec4(cp[at], cp[at + 1], 0.0, 1.0);
    if (bezp.dim > 2) point.z = cp[at + 2];
    if (bezp.dim > 3) point.w = cp[at + 3];
    return point;
}
