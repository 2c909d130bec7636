// Phong's highlight is brightest where the light, mirrored in the surface, meets the eye.
// Include blinn_phong.glsl first.

vec3 phong(Material m, Surface s, Incidence i) {
    vec3 r = reflect(-i.l, s.n);
    // The angle from r to v is about twice that from h to n, which takes a quarter of the exponent.
    float lobe = power(dot(r, s.v), m.shininess / 4.0);
    return m.specref * i.att * wFactor(i.cosine, m.wa, m.we) * lobe;
}

vec3 highlightColour(LSPar source) {
    return TintedHighlights ? source.direct : vec3(1.0);
}
