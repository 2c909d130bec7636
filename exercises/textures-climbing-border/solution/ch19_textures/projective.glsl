// Homogeneous texture coordinates (s w, t w, w). They are interpolated like any others, and
// divided only in the fragment shader: dividing here would bend the picture at each triangle's
// edge.
#include "ch19_textures/coordinates.glsl"

uniform mat3 A;  // from the unit square to a quadrangle within it

vec3 projectiveCoordinates(int k, vec2 uv) {
    if (textureCoordinates(k, uv).z == 0.0) return vec3(0.0);
    vec3 p = A * vec3(uv.yx, 1.0);
    return vec3(txc[k].xy * p.z + (txc[k].zw - txc[k].xy) * p.xy, p.z);
}

#define textureCoordinates projectiveCoordinates
