// A point of a Bézier curve, and its velocity there: the derivative of the point with respect to t.
struct CurvePoint {
    vec3 position, tangent;
};

// De Casteljau's construction. mix(a, b, t) is (1 - t) * a + t * b.
CurvePoint casteljau(vec3 p0, vec3 p1, vec3 p2, vec3 p3, float t) {
    vec3 a0 = mix(p0, p1, t), a1 = mix(p1, p2, t), a2 = mix(p2, p3, t);
    vec3 b0 = mix(a0, a1, t), b1 = mix(a1, a2, t);
    // The last line of the construction touches the curve.
    return CurvePoint(mix(b0, b1, t), 3.0 * (b1 - b0));
}
