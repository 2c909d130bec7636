// What only a shader that sees all three corners can know: the triangle's middle and its normal.

uniform float apart, shrink, fromX;

struct Triangle {
    vec3 corners[3];
    vec3 middle, normal;
    float share;  // 0 where it stays in place, and 1 where it has moved in full
};

// The triangle with these corners, shrunk and moved outwards.
Triangle pulledApart(vec3 a, vec3 b, vec3 c) {
    // The cross product of two sides is at right angles to the triangle.
    vec3 normal = normalize(cross(b - a, c - a));
    vec3 middle = (a + b + c) / 3.0;

    float share = smoothstep(fromX, fromX + 1.5, middle.x);
    vec3 moved = middle + share * apart * normal;
    float size = 1.0 - share * shrink;

    vec3 corners[3] = vec3[](a, b, c);
    for (int i = 0; i < 3; i++) corners[i] = size * corners[i] + (moved - middle);
    return Triangle(corners, moved, normal, share);
}
