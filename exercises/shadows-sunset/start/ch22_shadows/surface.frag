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

uniform float Tilt = -25.0;  // -180 to 180, in degrees

// The turn of the main light about the x axis.
mat3 turn() {
    float c = cos(radians(Tilt)), s = sin(radians(Tilt));
    return mat3(1.0, 0.0, 0.0, 0.0, c, s, 0.0, -s, c);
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
        LSPar source = light.ls[i];
        vec3 tested = s.position;
        // TODO: turn light 0, and test the point where its map now shows it.
        L += visibility(i, tested) * reflected(m, s, source);
    }
    out_Colour = vec4(gamma(L), 1.0);
}
