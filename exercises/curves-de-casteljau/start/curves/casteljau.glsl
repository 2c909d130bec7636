// A point of a Bézier curve, and its velocity there: the derivative of the point with respect to t.
struct CurvePoint {
    vec3 position, tangent;
};

// De Casteljau's construction. mix(a, b, t) is (1 - t) * a + t * b.
CurvePoint casteljau(vec3 p0, vec3 p1, vec3 p2, vec3 p3, float t) {
    // TODO: This is the straight line from p0 to p3. Make it the curve that p1 and p2 pull on.
    return CurvePoint(mix(p0, p3, t), p3 - p0);
}
