#version 450 core
// Adds up what the lights give this point of the surface.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"
#include "ch18_lighting/blinn_phong.glsl"

in FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} In;

flat in int Copy;

layout(location = 0) out vec4 out_Colour;

// Matt clay, green plastic and copper: emissions, diffref, specref, shininess, wa and we.
const vec4 DARK = vec4(0.0, 0.0, 0.0, 1.0);
const Material MATERIALS[3] = Material[](
    Material(DARK, DARK, vec3(0.6, 0.5, 0.4), vec3(0.0), 1.0, 1.0, 1.0),
    Material(DARK, DARK, vec3(0.02, 0.35, 0.1), vec3(0.9), 90.0, 2.0, 5.0),
    Material(DARK, DARK, vec3(0.2, 0.05, 0.02), vec3(1.0, 0.45, 0.25), 14.0, 2.0, 5.0));

void main() {
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    // TODO: take this copy's material.
    Material m = getMaterial(In.Colour);

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += reflected(m, s, light.ls[i]);
    }
    out_Colour = vec4(gamma(L), 1.0);
}
