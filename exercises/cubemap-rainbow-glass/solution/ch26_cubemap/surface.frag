#version 450 core
// Chapter 18's lighting, plus the room as this point reflects or refracts it.
#include "common/gamma.glsl"
#include "ch26_cubemap/environment.glsl"
#include "ch18_lighting/blinn_phong.glsl"

uniform int Optics;  // 0: reflect; 1: refract; 2: neither
uniform bool Fresnel;

// Red light has the ratio Eta + Spread, green has Eta, and blue has Eta - Spread.
uniform float Spread = 0.04;

in FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

// The room along the ray that is bent by this ratio, or reflected if it cannot enter.
vec3 seenThrough(Surface s, vec3 n, float eta) {
    vec3 ray = refract(-s.v, n, eta);
    return environment(s.position, ray == vec3(0.0) ? reflect(-s.v, n) : ray);
}

// Only this one surface bends the ray, which then passes through every object to a wall.
vec3 secondary(Surface s, vec3 tint) {
    vec3 n = s.side * s.n;
    vec3 mirrored = environment(s.position, reflect(-s.v, n));
    if (Optics == 0) return tint * mirrored;

    // Each channel has its own ray, and takes only its own part of what that ray finds.
    vec3 through = tint * vec3(seenThrough(s, n, Eta + Spread).r,
                               seenThrough(s, n, Eta).g,
                               seenThrough(s, n, Eta - Spread).b);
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
