// A supplement that wraps steam.vert: each particle asks the shadow maps which lights reach it.
#include "ch24_particles/steam.vert"
#include "common/gamma.glsl"
#include "ch22_shadows/shadow.glsl"
#include "ch15_teapot/lambert.glsl"

out vec3 Dimming;  // what the shadows leave of the particle's colour

// shadowed_steam.rs has renamed the main() of steam.vert to plainMain().
#undef main
void main() {
    plainMain();
    // Steam has no normal, so a light counts the same from every side.
    vec3 arriving = vec3(0.0), unshadowed = vec3(0.0);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        arriving += light.ls[i].ambient + visibility(i, in_Particle.xyz) * light.ls[i].direct;
        unshadowed += light.ls[i].ambient + light.ls[i].direct;
    }
    // The steam's colour is gamma-encoded already, so its factor must be too.
    Dimming = gamma(arriving / max(unshadowed, 1e-6));
}
