// Whether a light reaches a point. No map has mip levels, so any stage may ask.
#include "ch26_lamps/lights.glsl"
#include "ch26_cubemap/faces.glsl"

// Samplers of different types must be on different units.
#ifdef PCF
// The sampler compares four texels and blends the answers.
layout(binding = 4) uniform sampler2DShadow shtex[4];
layout(binding = 8) uniform samplerCubeShadow cshtex[4];
float flatTest(uint i, vec3 q) { return textureLod(shtex[i], q, 0.0); }
float cubeTest(uint i, vec3 v, float depth) { return texture(cshtex[i], vec4(v, depth)); }
#else
// The sampler blends four depths, and we compare once.
layout(binding = 4) uniform sampler2D shtex[4];
layout(binding = 8) uniform samplerCube cshtex[4];
float flatTest(uint i, vec3 q) { return float(q.z <= textureLod(shtex[i], q.xy, 0.0).r); }
float cubeTest(uint i, vec3 v, float depth) {
    return float(depth <= textureLod(cshtex[i], v, 0.0).r);
}
#endif

// A texel holds one depth for a whole piece of sloping surface. A point that is lifted off the
// surface by so many texels clears all of that piece.
uniform float NormalOffset;

// The distance between the points of a soft shadow's grid, in texels.
uniform float Spacing = 1.0;

float isEnlighted(uint i, vec3 position, vec3 lift) {
    mat4 rows = transpose(light.ls[i].shadow_vpm);
    float w = dot(rows[3], vec4(position, 1.0));
    float texel = w / (length(rows[0].xyz) * float(textureSize(shtex[i], 0).x));
    vec4 q = vec4(position + texel * lift, 1.0) * rows;
    return flatTest(i, q.xyz / q.w);
}

// Two unit vectors along a surface, at right angles to each other and to its normal.
void tangents(vec3 normal, out vec3 across, out vec3 along) {
    across = normalize(cross(normal, vec3(0.36, 0.48, 0.8)));
    along = cross(normal, across);
}

// The vector from the lamp both picks the texel and gives the depth to compare with it.
float isEnlightedCube(uint i, vec3 position, vec3 normal) {
    vec3 v = fromLamp(i, position);
    float texel = 2.0 * cubeDepth(v) / float(textureSize(cshtex[i], 0).x);
    v += texel * NormalOffset * normal;
    // TODO: test a grid of 5 by 5 points round v, and return the mean of the answers.
    return cubeTest(i, v, cubeDepth(v) / light.max_depth);
}

// 1 in the light and 0 in shadow. The unit normal is that of the side in question.
float visibility(uint i, vec3 position, vec3 normal) {
    if ((light.shmask & (1u << i)) != 0u) return isEnlighted(i, position, NormalOffset * normal);
    if ((light.cshmask & (1u << i)) != 0u) return isEnlightedCube(i, position, normal);
    return 1.0;
}
