// Polygons in homogeneous coordinates. Nothing here divides by w, so w may be 0.

// A triangle gains at most one vertex from each plane that clips it, and five do.
const int MAX_CORNERS = 8;

struct Polygon {
    int count;
    vec4 p[MAX_CORNERS];
};

Polygon triangleOf(vec4 a, vec4 b, vec4 c) {
    return Polygon(3, vec4[](a, b, c, c, c, c, c, c));
}

// With all w = 1 this is the usual (b - a) x (c - a). One vertex at least must be finite.
vec3 normalOf(vec4 a, vec4 b, vec4 c) {
    vec3 n = a.w * cross(b.xyz, c.xyz) + b.w * cross(c.xyz, a.xyz) + c.w * cross(a.xyz, b.xyz);
    return normalize(n);
}

// Sutherland and Hodgman's method, the book's SHClip: the part where dot(P, N) >= 0.
Polygon clipped(Polygon whole, vec4 N) {
    // TODO: cut off what lies outside.
    return whole;
}
