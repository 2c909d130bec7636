// A checkerboard that is found from the pixel alone, however far away its point is.

uniform mat3 Ainv;  // from (x, y, 1) in pixels to homogeneous (u, v) on the face

// 1 where floor(u) + floor(v) is odd, and 0 where it is even.
float oddness(vec2 pixel) {
    // TODO: these stripes lie on the screen. Lay squares on the floor.
    return step(16.0, mod(pixel.x, 32.0));
}
