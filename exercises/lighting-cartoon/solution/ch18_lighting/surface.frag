#version 450 core
// Adds up what the lights give this point of the surface.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"
#include "ch18_lighting/blinn_phong.glsl"

in FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

const int TEAPOT = 0;  // the number of its material
const float GLINT = 0.25;

uniform float Bands = 3.0;
uniform float Outline = 0.3;

// Lambert's cosine in steps, and a highlight with a hard edge.
vec3 cartoon(Material m, Surface s, LSPar source) {
    Incidence i = incidence(source, s);
    float stepped = ceil(Bands * i.cosine) / Bands;
    bool shines = blinnPhong(m, s, i).g > GLINT;
    return source.direct * (m.diffref * stepped + (shines ? m.specref : vec3(0.0)));
}

void main() {
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    Material m = getMaterial(In.Colour);
    bool isCartoon = mat.mtn == TEAPOT;

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += isCartoon ? cartoon(m, s, light.ls[i]) : reflected(m, s, light.ls[i]);
    }
    // Near the outline the surface turns edge-on to the eye, whichever way its normal points.
    if (isCartoon && abs(dot(s.n, s.v)) < Outline) L = vec3(0.0);
    out_Colour = vec4(gamma(L), 1.0);
}
