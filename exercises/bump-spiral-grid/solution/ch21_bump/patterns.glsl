// Height fields that repeat over a patch. A pattern lives in coordinates (s, t) = L (u, v).

uniform float BumpHeight;  // c, in world units along the normal

uniform int Rows = 5;     // 1 to 20
uniform int Columns = 7;  // 1 to 20
uniform int Twist = 3;    // -8 to 8

struct Height {
    float d;
    vec2 gradient;
};

// A bump of radius 1/2 at the offset delta from its centre: d = c (1 - 3x^2 + 2x^3), x = 2 |delta|.
Height roundBump(vec2 delta) {
    float x = min(2.0 * length(delta), 1.0);
    float d = BumpHeight * (1.0 + x * x * (2.0 * x - 3.0));
    return Height(d, 24.0 * BumpHeight * (x - 1.0) * delta);
}

// The chain rule takes a gradient in (s, t) to one in (u, v).
Height inPatch(Height h, mat2 L) {
    return Height(h.d, transpose(L) * h.gradient);
}

// Rows x Columns bumps, each in the middle of a unit square of (s, t).
Height squareGrid(vec2 uv) {
    // GLSL fills a matrix by columns: the first is what u adds to (s, t), the second what v adds.
    mat2 L = mat2(Rows, Twist, 0.0, Columns);
    return inPatch(roundBump(fract(L * uv) - 0.5), L);
}

// 6 x 10 cells of size sqrt(3) x 1, with a bump in the middle of each side of a cell.
Height hexagonalGrid(vec2 uv) {
    const vec2 cell = vec2(sqrt(3.0), 1.0);
    const mat2 L = mat2(6.0 * cell.x, 0.0, 0.0, 10.0);
    vec2 st = cell * (fract(L * uv / cell) - 0.5);  // from the middle of the cell
    vec2 fromSide = st - vec2(st.x < 0.0 ? -0.5 * cell.x : 0.5 * cell.x, 0.0);
    vec2 fromEnd = st - vec2(0.0, st.y < 0.0 ? -0.5 : 0.5);
    bool sideIsNearer = dot(fromSide, fromSide) < dot(fromEnd, fromEnd);
    return inPatch(roundBump(sideIsNearer ? fromSide : fromEnd), L);
}
