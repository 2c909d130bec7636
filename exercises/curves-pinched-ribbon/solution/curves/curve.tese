#version 450 core
// The tessellation evaluation shader runs for each point that the tessellator makes, and places it.
#include "curves/casteljau.glsl"

layout(isolines) in;

uniform float lines, width;

in vec3 ControlPoint[];
out float T;

void main() {
    T = gl_TessCoord.x;
    CurvePoint c = casteljau(ControlPoint[0], ControlPoint[1], ControlPoint[2], ControlPoint[3], T);

    // gl_TessCoord.y tells the lines apart: it is 0, 1 / lines, 2 / lines and so on. Each line is
    // moved sideways by its share of the width. Where the curve stands still, it has no sideways.
    float share = gl_TessCoord.y + 0.5 / lines - 0.5;
    vec2 sideways = vec2(-c.tangent.y, c.tangent.x) / max(length(c.tangent), 1e-6);

    gl_Position = vec4(c.position.xy + share * width * sideways, 0.0, 1.0);
}
