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
        vec3 t = hemisphereDirection(i, Samples);
        vec3 l = aroundNormal(t, n);
        sum += dot(n, l) * radiance(l, sqrt(weight / max(t.z, 0.25)));
    }
    out_Colour = vec4(weight * sum, 1.0);
}
