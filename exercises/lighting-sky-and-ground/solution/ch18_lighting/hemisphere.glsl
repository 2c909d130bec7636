// Wraps blinn_phong.glsl. Like emission, the light of the sky and the ground is added once,
// whatever the number of lamps.
#define emission ownEmission
#include "ch18_lighting/blinn_phong.glsl"
#undef emission

uniform vec3 Zenith, Sky, Ground;

vec3 emission(Material m, Surface s) {
    // The ground's share of the directions that reach the visible side, weighted by their cosines.
    float tau = (1.0 - s.side * dot(Zenith, s.n)) / 2.0;
    return ownEmission(m, s) + m.diffref * mix(Sky, Ground, tau);
}
