#version 450 core
// A shadow pass needs positions only. It must cut the patches exactly as the other passes do.
#include "ch15_teapot/world.glsl"

layout(quads, equal_spacing, ccw) in;
patch in int Patch;

uniform float Tilt = -25.0;  // -180 to 180, in degrees

// The turn of the main light about the x axis.
mat3 turn() {
    float c = cos(radians(Tilt)), s = sin(radians(Tilt));
    return mat3(1.0, 0.0, 0.0, 0.0, c, s, 0.0, -s, c);
}

void main() {
    vec4 position = worldPosition(evaluatePatch(Patch, gl_TessCoord.xy));
    // The light's camera stays where it is, and the scene turns the other way.
    position.xyz = transpose(turn()) * position.xyz;
    gl_Position = trb.vpm * position;
}
