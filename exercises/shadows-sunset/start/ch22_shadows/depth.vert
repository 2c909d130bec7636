#version 450 core
// The position of a plain vertex, for the shadows of the mirror and of cached triangles.
#include "ch15_teapot/transforms.glsl"

layout(location = 0) in vec4 in_Position;

uniform float Tilt = -25.0;  // -180 to 180, in degrees

// The turn of the main light about the x axis.
mat3 turn() {
    float c = cos(radians(Tilt)), s = sin(radians(Tilt));
    return mat3(1.0, 0.0, 0.0, 0.0, c, s, 0.0, -s, c);
}

void main() {
    // A rotation's transpose is its inverse.
    vec3 position = transpose(turn()) * (trb.mm * in_Position).xyz;
    gl_Position = trb.vpm * vec4(position, 1.0);
}
