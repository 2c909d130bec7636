#version 450 core
// Adds up what the lights and the sky give this point of the surface.
#include "ch22_shadows/shadow.glsl"
#include "ch15_teapot/lambert.glsl"
#include "ch28_pbr/environment.glsl"
#include "ch28_pbr/film.glsl"
#include "ch28_pbr/glass.glsl"
#include "ch28_pbr/rust.glsl"

uniform bool Rusty;

in FVertex {
    vec3 Colour, Position, Normal;
    vec3 TexCoord;
    vec3 pu, pv;
    vec2 PatchCoord;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

// The surface's own axes: x follows the patch's derivative, unless that vanishes, as at a pole.
mat3 axesAbout(vec3 n) {
    vec3 x = In.pv - dot(In.pv, n) * n;
    x = dot(x, x) > 1e-10 ? normalize(x) : aroundNormal(vec3(1.0, 0.0, 0.0), n);
    return mat3(x, cross(n, x), n);
}

// What a light adds, if this share of it is `visible`.
vec3 pointLight(uint i, float visible, Material mat, Surface s, mat3 axes) {
    Incidence falling = incidence(light.ls[i], s);
    vec3 l = falling.l * axes, v = s.v * axes, direct = falling.att * light.ls[i].direct;
    if (l.z > 0.0) {
        vec3 rho = mix(cookTorranceRho(mat, l, v), orenNayarRho(mat, l, v), mat.kD);
        return rho * direct * l.z * visible;
    }
    return Glass ? (1.0 - mat.kD) * mat.cl * roughGlassRho(mat, l, v) * direct * -l.z : vec3(0.0);
}

vec3 pbrLighting(Material mat, Surface s) {
    vec3 L = mat.kD * lambertLighting(mat, s.position, s.n)
           + (1.0 - mat.kD) * specularEnvLighting(mat, s.n, s.v);
    // The Sun and the lamp. Mesa 22 crashes here if a loop's counter picks the shadow map.
    mat3 axes = axesAbout(s.n);
    if (isOn(0u)) L += pointLight(0u, visibility(0u, s.position), mat, s, axes);
    if (isOn(1u)) L += pointLight(1u, visibility(1u, s.position), mat, s, axes);
    return L;
}

// Dust is matt, rough and pale.
const Material DUST = Material(1.0, 0.6, vec3(0.5, 0.46, 0.4), vec3(0.04));
// It starts to settle where the normal's z is Bare, and covers all from Bare + RAMP on.
uniform float Bare = 0.2;
const float RAMP = 0.5;

// The light from a material with dust on it.
vec3 dustyLighting(Material mat, Surface s) {
    // A pixel sees some clean surface and some dust, and gets light from each by its share.
    float cover = smoothstep(Bare, Bare + RAMP, s.n.z);
    return mix(pbrLighting(mat, s), pbrLighting(DUST, s), cover);
}

void main() {
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    vec3 n = s.side * s.n;
    Material mat = material;
    if (Rusty) {
        vec3 inObject = (s.position - trb.mm[3].xyz) * mat3(trb.mmti);
        n = axesAbout(n) * normalize(vec3(corrode(mat, inObject), 1.0));
    }
    // Near the outline an interpolated normal can face away from the eye.
    n = normalize(n + max(1e-3 - dot(n, s.v), 0.0) * 1.001 * s.v);
    out_Colour = develop(dustyLighting(mat, Surface(s.position, n, s.v, 1.0)));
}
