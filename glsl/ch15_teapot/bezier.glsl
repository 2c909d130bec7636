// Points, tangents and normals of Bézier patches of any degree.
#include "patches.glsl"

// Horner's scheme in s = 1 - t, fed one control point at a time:
//     h = s h + C(n, i) t^i p_i.
// A curve of degree n is run as two curves of degree n - 1: r0 on p_0 ... p_(n-1), and r1 on
// p_1 ... p_n. The point is then mix(r0, r1, t), and the tangent n (r1 - r0).
struct Horner {
    vec4 r0, r1;
    vec4 last;     // the control point fed last
    float power;   // t^i
    int binomial;  // C(n - 1, i)
};

Horner hornerStart(vec4 p0, vec4 p1) {
    return Horner(p0, p1, p1, 1.0, 1);
}

// Feeds p_(i+1) of a curve of degree n, for i = 1 ... n - 1.
void hornerStep(inout Horner h, int n, int i, float t, vec4 next) {
    h.power *= t;
    h.binomial = h.binomial * (n - i) / i;
    float weight = float(h.binomial) * h.power;
    h.r0 = (1.0 - t) * h.r0 + weight * h.last;
    h.r1 = (1.0 - t) * h.r1 + weight * next;
    h.last = next;
}

// A homogeneous point with its tangents, which lack a factor: the degree in u or in v.
struct CurvePoint { vec4 P, Pt; };
struct PatchPoint { vec4 P, Pu, Pv; };

CurvePoint hornerEnd(Horner h, float t) {
    return CurvePoint(mix(h.r0, h.r1, t), h.r1 - h.r0);
}

// The curve on column i of patch k, at v.
CurvePoint evaluateColumn(int k, int i, float v) {
    Horner h = hornerStart(controlPoint(k, i, 0), controlPoint(k, i, 1));
    for (int j = 1; j < bezp.vdeg; j++)
        hornerStep(h, bezp.vdeg, j, v, controlPoint(k, i, j + 1));
    return hornerEnd(h, v);
}

// The columns' points are the control points of a curve in u, which gives P and Pu.
// The columns' tangents are those of another, which gives Pv.
PatchPoint evaluatePatch(int k, vec2 uv) {
    CurvePoint q0 = evaluateColumn(k, 0, uv.y), q1 = evaluateColumn(k, 1, uv.y);
    Horner points = hornerStart(q0.P, q1.P), tangents = hornerStart(q0.Pt, q1.Pt);
    for (int i = 1; i < bezp.udeg; i++) {
        CurvePoint q = evaluateColumn(k, i + 1, uv.y);
        hornerStep(points, bezp.udeg, i, uv.x, q.P);
        hornerStep(tangents, bezp.udeg, i, uv.x, q.Pt);
    }
    CurvePoint along = hornerEnd(points, uv.x);
    return PatchPoint(along.P, along.Pt, hornerEnd(tangents, uv.x).P);
}

// The xyz part of the cross product of three vectors in four dimensions.
vec3 cross4(vec4 a, vec4 b, vec4 c) {
    return a.w * cross(c.xyz, b.xyz) + b.w * cross(a.xyz, c.xyz) + c.w * cross(b.xyz, a.xyz);
}

// A vector along p_u x p_v. A rational patch's needs no division by the weight.
vec3 patchNormal(PatchPoint p) {
    return bezp.dim == 4 ? cross4(p.P, p.Pv, p.Pu) : cross(p.Pu.xyz, p.Pv.xyz);
}
