// The correction of wide angles, backwards: from the corrected picture to the plain one.
// Points lie on the plane z = 1, so a radius is the tangent of an angle from the line of sight.

uniform float lambda;       // 1 is plain perspective, 0 the stereographic projection
uniform float vary;         // how far lambda returns to 1 above and below the centre
uniform float fixedRadius;  // R
uniform bool isLinear;

// The geometric blend divides angles by m.
float undoGeometric(float s, float blend) {
    // TODO: return the radius r that the warp moves to the radius s. Here blend is lambda.
    return s;
}

// The linear blend mixes radii. It only ever rises, so bisection undoes it.
float undoLinear(float s, float blend, float farthest) {
    float scale = length(vec2(fixedRadius, 1.0)) + 1.0, low = 0.0, high = farthest;
    for (int i = 0; i < 22; i++) {
        float r = 0.5 * (low + high);
        float rho = mix(r * scale / (length(vec2(r, 1.0)) + 1.0), r, blend);
        if (rho < s) low = r; else high = r;
    }
    return 0.5 * (low + high);
}

// Where the corrected picture's point q comes from, if that is within the radius `farthest`.
vec2 unwarp(vec2 q, float farthest) {
    float s = length(q);
    if (s == 0.0) return q;
    vec2 direction = q / s;
    float blend = mix(lambda, 1.0, vary * direction.y * direction.y);
    return direction * (isLinear ? undoLinear(s, blend, farthest) : undoGeometric(s, blend));
}
