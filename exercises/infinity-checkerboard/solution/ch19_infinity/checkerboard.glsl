// A checkerboard that is found from the pixel alone, however far away its point is.

uniform mat3 Ainv;  // from (x, y, 1) in pixels to homogeneous (u, v) on the face

// 1 where floor(u) + floor(v) is odd, and 0 where it is even.
float oddness(vec2 pixel) {
    vec3 h = Ainv * vec3(pixel, 1.0);
    if (abs(h.z) < 1e-12) return 0.5;  // on the horizon
    vec2 uv = h.xy / h.z;
    return mod(floor(uv.x) + floor(uv.y), 2.0);
}
