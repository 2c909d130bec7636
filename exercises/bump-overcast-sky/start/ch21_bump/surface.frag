#version 450 core
// Lights this point of the surface by a sky above and a ground below.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"
#include "ch18_lighting/blinn_phong.glsl"
#include "ch19_textures/paint.glsl"
#include "ch21_bump/bump.glsl"

in FVertex {
    vec3 Colour, Position, Normal;
    vec3 TexCoord;
    vec3 pu, pv;
    vec2 PatchCoord;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

uniform vec3 Sky = vec3(0.9, 1.1, 1.5);        // the colour of the light from above
uniform vec3 Ground = vec3(0.15, 0.08, 0.04);  // and the colour of that from below
uniform float Valley = 0.45;                   // 0 to 1

void main() {
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    Height h = heightAt(In.PatchCoord);
#ifndef KEEP_DEPTH
    gl_FragDepth = gl_FragCoord.z + depthCorrection(h, s.n);
#endif
    s.n = perturbedNormal(h, s.n, In.pu, In.pv);
    Material m = getMaterial(In.Colour);
    m.diffref = painted(m.diffref, In.TexCoord);

    // TODO: replace the lamps by the sky and the ground, and darken the valleys.
    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += reflected(m, s, light.ls[i]);
    }
    out_Colour = vec4(gamma(L), 1.0);
}
