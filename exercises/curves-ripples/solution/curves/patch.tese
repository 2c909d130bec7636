#version 450 core
// Takes a point (u, v) of the unit square to its place on the patch.
#include "curves/casteljau.glsl"

// The program defines SPACING before it compiles this text.
#ifndef SPACING
#define SPACING 0
#endif

#if SPACING == 0
layout(quads, equal_spacing) in;
#elif SPACING == 1
layout(quads, fractional_even_spacing) in;
#else
layout(quads, fractional_odd_spacing) in;
#endif

uniform mat4 viewProjection;

uniform float height = 0.12;  // of a crest above the smooth patch
uniform float waves = 2.0;    // how many there are from one edge to the other

const float TAU = 6.2831853;

in vec3 ControlPoint[];
out vec3 Normal;
out vec2 UV;

void main() {
    UV = gl_TessCoord.xy;

    // Each row of four control points is a curve. Take its point at u.
    CurvePoint row[4];
    for (int i = 0; i < 4; i++) {
        row[i] = casteljau(ControlPoint[4 * i], ControlPoint[4 * i + 1],
                           ControlPoint[4 * i + 2], ControlPoint[4 * i + 3], UV.x);
    }

    // Those four points are the control points of a fifth curve. Take its point at v.
    CurvePoint c =
        casteljau(row[0].position, row[1].position, row[2].position, row[3].position, UV.y);

    // The same mix of the rows' tangents runs along u. The normal is at right angles to both.
    vec3 alongU =
        casteljau(row[0].tangent, row[1].tangent, row[2].tangent, row[3].tangent, UV.y).position;
    vec3 alongV = c.tangent;

    // Raise the point. A tangent is a derivative, so each gains the derivative of the rise.
    float k = TAU * waves;
    vec2 s = sin(k * UV), slope = k * cos(k * UV);
    c.position.z += height * s.x * s.y;
    alongU.z += height * slope.x * s.y;
    alongV.z += height * s.x * slope.y;

    Normal = cross(alongU, alongV);

    gl_Position = viewProjection * vec4(c.position, 1.0);
}
