#version 450 core
// Adds up what the lights give this point of the surface.
#include "common/gamma.glsl"
#include "ch22_shadows/lights.glsl"
#include "ch18_lighting/blinn_phong.glsl"
#include "ch19_textures/paint.glsl"
#include "ch21_bump/bump.glsl"
#include "ch22_shadows/shadow.glsl"

in FVertex {
    vec3 Colour, Position, Normal;
    vec3 TexCoord;
    vec3 pu, pv;
    vec2 PatchCoord;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

uniform float Lift = 1.5;  // 0 to 4, in texels of the map

const float MAP_WIDTH = 4.7;  // how much of the world the main light's map spans

// The point that is tested for shadow: a little off the surface, on the side that we see.
vec3 lifted(uint i, Surface s) {
    int size = textureSize(shtex[i], 0).x;
    float texel = 1.0 / float(size);
    vec3 outwards = s.side * s.n;
    return s.position + Lift * texel * MAP_WIDTH * outwards;
}

void main() {
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    Height h = heightAt(In.PatchCoord);
#ifndef KEEP_DEPTH
    gl_FragDepth = gl_FragCoord.z + depthCorrection(h, s.n);
#endif
    s.n = perturbedNormal(h, s.n, In.pu, In.pv);
    Material m = getMaterial(In.Colour);
    m.diffref = painted(m.diffref, In.TexCoord);

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += visibility(i, lifted(i, s)) * reflected(m, s, light.ls[i]);
    }
    out_Colour = vec4(gamma(L), 1.0);
}
