// Texture coordinates under a projective mapping. With w = 0 there is no picture.
#include "ch19_textures/coordinates.glsl"

uniform mat3 A;  // from the unit square to a quadrangle within it

vec3 projectiveCoordinates(int k, vec2 uv) {
    if (textureCoordinates(k, uv).z == 0.0) return vec3(0.0);
    vec3 p = A * vec3(uv.yx, 1.0);
    vec2 inPicture = p.xy / p.z;
    return vec3(mix(txc[k].xy, txc[k].zw, inPicture), 1.0);
}

#define textureCoordinates projectiveCoordinates
