// Reads back what gbuffer.frag wrote.
#include "ch26_lamps/lighting.glsl"
#include "ch26_lamps/material.glsl"
#include "ch27_deferred/projection.glsl"

layout(rgba32f, binding = 0) readonly uniform image2D normal;   // w is the depth
layout(rgba32f, binding = 1) readonly uniform image2D tnormal;  // the triangle's own
layout(rg32f, binding = 2) readonly uniform image2D txtcoord;
layout(r8i, binding = 3) readonly uniform iimage2D matnum;      // -1 for the background

// Work groups are whole, so those at the picture's edges reach beyond it.
bool isInPicture(ivec2 xy) {
    return all(greaterThanEqual(xy, ivec2(0))) && all(lessThan(xy, imageSize(normal)));
}

int materialOf(ivec2 xy) {
    return imageLoad(matnum, xy).r;
}

float depthOf(ivec2 xy) {
    return imageLoad(normal, xy).w;
}

// The point at this depth on the ray through the middle of a pixel.
vec3 calcPosition(ivec2 xy, float depth) {
    return unproject(vpmi, vec3((vec2(xy) + 0.5) / vec2(imageSize(normal)), depth));
}

#ifdef FROM_DEPTH
vec3 positionOf(ivec2 xy) { return calcPosition(xy, depthOf(xy)); }
#else
layout(rgba32f, binding = 4) readonly uniform image2D pos;
vec3 positionOf(ivec2 xy) { return imageLoad(pos, xy).xyz; }
#endif

Surface surfaceOf(ivec2 xy) {
    return surfaceAt(positionOf(xy), imageLoad(normal, xy).xyz, imageLoad(tnormal, xy).xyz);
}

// The next pixel may show another object, so no derivative can be trusted to pick a mip level.
vec3 reflectanceOf(ivec2 xy, int mtn) {
    int layer = mat.mat[mtn].txtnum;
    if (layer < 0) return mat.mat[mtn].diffref.rgb;
    return textureLod(tex, vec3(imageLoad(txtcoord, xy).xy, layer), 0.0).rgb;
}
