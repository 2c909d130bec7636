// Phong's highlight is brightest where the light, mirrored in the surface, meets the eye.
// Include blinn_phong.glsl first.

vec3 phong(Material m, Surface s, Incidence i) {
    // TODO: find the mirrored direction, and from it the lobe.
    float lobe = 0.0;
    return m.specref * i.att * wFactor(i.cosine, m.wa, m.we) * lobe;
}

vec3 highlightColour(LSPar source) {
    return TintedHighlights ? source.direct : vec3(1.0);
}
