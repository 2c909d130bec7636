// A screen's brightness grows as its input to a power of about 2.2, so light is encoded with the
// inverse power, for which the book has 256 / 563. OpenGL can also do this as it writes a pixel,
// with GL_FRAMEBUFFER_SRGB. We leave that off, or it would happen twice.
vec3 gamma(vec3 light) {
    return pow(clamp(light, 0.0, 1.0), vec3(256.0 / 563.0));
}
