// The cone's normal at a fragment. Include a chapter's lights.glsl first.
#include "ch15_teapot/lambert.glsl"

// With multisampling, a pixel's middle can lie outside the triangle. The centroid is inside it.
in FVertex {
    centroid vec3 Position, LNormal, RNormal;
    centroid vec2 uv;
    flat vec3 TNormal;
} In;

uniform bool Faceted;

// tau runs from 0 to 1 across the sector.
vec3 blendedNormal() {
    float tau = clamp(In.uv.x, 0.0, 1.0);
    return mix(In.LNormal, In.RNormal, tau);
}

Surface coneSurface() {
    return surfaceAt(In.Position, Faceted ? In.TNormal : blendedNormal(), In.TNormal);
}
