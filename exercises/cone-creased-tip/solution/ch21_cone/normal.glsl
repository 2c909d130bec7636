// The cone's normal at a fragment. Include a chapter's lights.glsl first.
#include "ch15_teapot/lambert.glsl"

// With multisampling, a pixel's middle can lie outside the triangle. The centroid is inside it.
in FVertex {
    centroid vec3 Position, LNormal, RNormal;
    centroid vec2 uv;
    flat vec3 TNormal;
} In;

uniform bool Faceted;

// u / v runs from 0 to 1 across the sector, and is constant along each line to the apex.
vec3 blendedNormal() {
    float tau = In.uv.y > 0.0 ? clamp(In.uv.x / In.uv.y, 0.0, 1.0) : 0.5;
    return mix(In.LNormal, In.RNormal, tau);
}

Surface coneSurface() {
    return surfaceAt(In.Position, Faceted ? In.TNormal : blendedNormal(), In.TNormal);
}
