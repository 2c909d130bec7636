// Highlights and emission. Include a chapter's lights.glsl first.
#include "ch15_teapot/lambert.glsl"
#include "ch18_lighting/material.glsl"

uniform int LightingModel;      // 0: Lambert; 1: Blinn-Phong
uniform bool TintedHighlights;  // if not, a dim or coloured light shines as a white one does

// pow() is undefined for a negative base, and rounding can produce one.
float power(float base, float exponent) {
    return pow(clamp(base, 0.0, 1.0), exponent);
}

vec3 emission(Material m, Surface s) {
    return m.emission0.rgb + m.emission1.rgb * power(dot(s.n, s.v), m.emission1.a);
}

// Takes the place of the cosine x in a highlight. With wa > 1 it is larger for grazing light.
float wFactor(float x, float wa, float we) {
    return x * (1.0 + (wa - 1.0) * power(1.0 - x, we));
}

// The highlight is brightest where the normal lies halfway between the light and the eye.
vec3 blinnPhong(Material m, Surface s, Incidence i) {
    // TODO: return the highlight.
    return vec3(0.0);
}

// What the surface sends to the eye of one light's direct rays.
vec3 reflected(Material m, Surface s, LSPar source) {
    Incidence i = incidence(source, s);
    vec3 L = m.diffref * lambert(source, i);
    if (LightingModel == 1) {
        L += blinnPhong(m, s, i) * (TintedHighlights ? source.direct : vec3(1.0));
    }
    return L;
}
