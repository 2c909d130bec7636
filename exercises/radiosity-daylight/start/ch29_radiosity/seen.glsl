// Reading the hemicubes that have been drawn.
#include "hemicube.glsl"

layout(binding = 0, r32i) uniform readonly iimage2DArray hemicubes;
layout(std430, binding = 0) readonly buffer Views { mat3x4 views[]; };

uniform int M;  // columns M, M + 1 and M + 2 of G are the sky, the ground and the backs

// The world's z axis in the frame of a layer's element.
vec3 upOf(int layer) {
    return vec3(views[layer][0].z, views[layer][1].z, views[layer][2].z);
}

// The column that a pixel shows: in the near range, or else the far one, or else out of doors.
int columnAt(ivec2 pixel, int layer, vec3 up) {
    int column = imageLoad(hemicubes, ivec3(pixel, layer)).x;
    if (column < 0 && imageSize(hemicubes).y > S) {
        column = imageLoad(hemicubes, ivec3(pixel.x, pixel.y + S, layer)).x;
    }
    // TODO: out of doors, tell the sky from the ground. So far it is all ground.
    return column >= 0 ? column : M + 1;
}
