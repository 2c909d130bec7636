#version 450 core
// The light that falls on a surface that faces this texel.
#include "ch28_pbr/microfacets.glsl"
#include "ch28_pbr/radiance.glsl"

uniform int Samples;

in vec3 OnCube;
layout(location = 0) out vec4 out_Colour;

void main() {
    vec3 n = normalize(OnCube), sum = vec3(0.0);
    float weight = PI / float(Samples);
    for (int i = 0; i < Samples; i++) {
        // The directions thin out towards the horizon as the cosine does, so it is no factor here.
        vec3 t = hemisphereDirection(i, Samples);
        sum += radiance(aroundNormal(t, n), sqrt(weight / max(t.z, 0.25)));
    }
    out_Colour = vec4(weight * sum, 1.0);
}
