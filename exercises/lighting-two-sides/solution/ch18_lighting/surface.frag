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

const vec3 LINING = vec3(0.7, 0.02, 0.03);  // the diffuse colour of red felt

uniform float Cut = 0.3;  // everything above this height is left out, so that you can see in

void main() {
    if (In.Position.z > Cut) discard;
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    Material m = getMaterial(In.Colour);
    // The triangle's normal decides the side, so the choice does not waver near the outline.
    if (s.side > 0.0) {
        m.diffref = LINING;
        m.specref = vec3(0.0);
    }

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += reflected(m, s, light.ls[i]);
    }
    out_Colour = vec4(gamma(L), 1.0);
}
