// Wraps blinn_phong.glsl. Like emission, the light of the sky and the ground is added once,
// whatever the number of lamps.
#define emission ownEmission
#include "ch18_lighting/blinn_phong.glsl"
#undef emission

uniform vec3 Zenith, Sky, Ground;

vec3 emission(Material m, Surface s) {
    // TODO: let the light depend on which way the surface faces.
    return ownEmission(m, s) + m.diffref * (Sky + Ground) / 2.0;
}
