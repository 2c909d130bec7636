#version 450 core
// Moves a vertex and its normal into the world, and lights it there.
#include "shading/lambert.glsl"

uniform mat4 model, viewProjection;
uniform mat3 normalMatrix;

layout(location = 0) in vec3 in_Position;
layout(location = 1) in vec3 in_Normal;

out vec3 Position, Normal;
out vec3 VertexLight;               // interpolated across the triangle
flat out vec3 TriangleLight;        // not interpolated: the last vertex's value holds everywhere
noperspective out vec2 ScreenMix;   // x and y, interpolated as if the triangle lay in the screen

void main() {
    Position = (model * vec4(in_Position, 1.0)).xyz;

    // A normal must stay at right angles to the surface, so it has a matrix of its own.
    Normal = normalMatrix * in_Normal;

    VertexLight = lightAt(Position, Normal);
    TriangleLight = VertexLight;
    ScreenMix = Position.xy;

    gl_Position = viewProjection * vec4(Position, 1.0);
}
