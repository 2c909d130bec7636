#version 450 core
// The position of a plain vertex, for the shadows of the mirror and of cached triangles.
#include "ch15_teapot/transforms.glsl"

layout(location = 0) in vec4 in_Position;

void main() {
    gl_Position = trb.vpm * (trb.mm * in_Position);
}
