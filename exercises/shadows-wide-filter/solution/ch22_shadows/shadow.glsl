// Whether a light reaches a point: it does if the point is no deeper than what the light sees.
#include "ch22_shadows/lights.glsl"

layout(binding = 2) uniform sampler2DShadow shtex[8];

uniform int Radius = 2;  // 0 to 4, in texels

// 1 in the light and 0 in shadow. The sampler compares four texels and blends the answers.
float visibility(uint i, vec3 position) {
    if ((light.shmask & (1u << i)) == 0u) return 1.0;
    vec4 inMap = light.ls[i].shadow_vpm * vec4(position, 1.0);
    // Divide first, so that an offset means the same number of texels at any distance.
    vec3 p = inMap.xyz / inMap.w;
    vec2 texel = 1.0 / vec2(textureSize(shtex[i], 0));
    float sum = 0.0;
    for (int y = -Radius; y <= Radius; y++) {
        for (int x = -Radius; x <= Radius; x++)
            sum += texture(shtex[i], vec3(p.xy + vec2(x, y) * texel, p.z));
    }
    float side = float(2 * Radius + 1);
    return sum / (side * side);
}
