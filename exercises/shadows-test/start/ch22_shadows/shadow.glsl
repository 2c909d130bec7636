// Whether a light reaches a point: it does if the point is no deeper than what the light sees.
#include "ch22_shadows/lights.glsl"

layout(binding = 2) uniform sampler2DShadow shtex[8];

// 1 in the light and 0 in shadow. The sampler compares four texels and blends the answers.
float visibility(uint i, vec3 position) {
    if ((light.shmask & (1u << i)) == 0u) return 1.0;
    // TODO: find the point in the map of light i, and compare its depth.
    return 1.0;
}
