// Whether a light reaches a point: it does if the point is no deeper than what the light sees.
#include "ch22_shadows/lights.glsl"

layout(binding = 2) uniform sampler2DShadow shtex[8];

uniform float Reach = 3.0;  // 1 to 5, in world units
const int PROBES = 16;

// 1 in the light and 0 in shadow. The sampler compares four texels and blends the answers.
float lookUp(uint i, vec3 position) {
    return textureProj(shtex[i], light.ls[i].shadow_vpm * vec4(position, 1.0));
}

// The share of light i that a point is given.
float visibility(uint i, vec3 position) {
    if ((light.shmask & (1u << i)) == 0u) return 1.0;
    // TODO: let the shadow grow paler with the distance from its caster.
    return lookUp(i, position);
}
