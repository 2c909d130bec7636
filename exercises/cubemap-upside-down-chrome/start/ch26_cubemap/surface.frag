#version 450 core
// Chapter 18's lighting, plus the room as this point reflects or refracts it.
#include "common/gamma.glsl"
#include "ch26_cubemap/environment.glsl"
#include "ch18_lighting/blinn_phong.glsl"

uniform int Optics;  // 0: reflect; 1: refract; 2: neither
uniform bool Fresnel;

in FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

// Only this one surface bends the ray, which then passes through every object to a wall.
vec3 secondary(Surface s, vec3 tint) {
    vec3 n = s.side * s.n;
    vec3 mirrored = environment(s.position, reflect(s.v, n));
    if (Optics == 0) return tint * mirrored;

    vec3 through = tint * environment(s.position, bend(-s.v, n));
    if (!Fresnel) return through;
    // Schlick's estimate of the share that is reflected.
    float headOn = (1.0 - Eta) / (1.0 + Eta);
    return mix(through, mirrored, mix(headOn * headOn, 1.0, power(1.0 - dot(n, s.v), 5.0)));
}

void main() {
    Material m = getMaterial(In.Colour);
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (isOn(i)) L += m.diffref * light.ls[i].ambient + reflected(m, s, light.ls[i]);
    }
    if (Optics != 2) L += secondary(s, m.specref);
    out_Colour = vec4(gamma(L), 1.0);
}
