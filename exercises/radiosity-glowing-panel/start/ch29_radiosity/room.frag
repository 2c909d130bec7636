#version 450 core
// Only the indirect light comes from the coarse texture. Colours and shadows stay sharp.
#include "common/gamma.glsl"
#include "ch26_lamps/lighting.glsl"
#include "ch26_lamps/material.glsl"
#include "ch29_radiosity/fragment.glsl"

layout(binding = 12) uniform sampler2DRect irrtxt;

uniform bool IsSolved;  // if not, the triangles are those of the lesson lamps, with no atlas
uniform vec3 Guess;     // and this is their irradiance
uniform bool IsSpline, Blends;
uniform int Indirect;
const int ON = 0, OFF = 1, ONLY = 2, WHITE = 3;

layout(location = 0) out vec4 out_Colour;

// A quadratic B-spline from four bilinear lookups. It has no creases, and stays within the margin.
vec3 spline(vec2 at) {
    vec2 f = fract(at), low = floor(at) + 0.5 * f, high = low + 0.5;
    vec3 below = mix(texture(irrtxt, low).rgb, texture(irrtxt, vec2(high.x, low.y)).rgb, f.x);
    vec3 above = mix(texture(irrtxt, vec2(low.x, high.y)).rgb, texture(irrtxt, high).rgb, f.x);
    return mix(below, above, f.y);
}

vec3 irradiance() {
    if (!IsSolved) return Guess;
    vec3 H = IsSpline ? spline(In.IrrTxtCoord) : texture(irrtxt, In.IrrTxtCoord).rgb;
    return Blends && In.Blended.a > 0.5 ? In.Blended.rgb : H;
}

// A panel that glows, on the red wall: the points of this box.
const vec3 PANEL_LOW = vec3(2.9, -1.6, 1.5), PANEL_HIGH = vec3(3.05, -0.2, 2.5);
const vec3 PANEL_LIGHT = vec3(0.5, 4.0, 6.0);  // the radiance that it emits

bool isOnPanel(vec3 p) {
    return all(greaterThan(p, PANEL_LOW)) && all(lessThan(p, PANEL_HIGH));
}

void main() {
    int mtn = IsSolved ? In.Material : mat.mtn;
    vec3 v = normalize(trb.eyepos.xyz - In.Position);
    vec3 n = In.Normal == vec3(0.0) ? v : normalize(In.Normal);
    Surface s = Surface(In.Position, n, v, gl_FrontFacing ? 1.0 : -1.0);

    vec3 arriving = Indirect == OFF ? vec3(0.0) : irradiance();
    if (Indirect == ON || Indirect == OFF) arriving += directLight(s);
    vec3 a = Indirect == WHITE ? vec3(3.0) : reflectance(mtn, In.TxtCoord);
    vec3 L = mat.mat[mtn].emission0.rgb + a * arriving;
    // TODO: let the eye see the panel glow.
    out_Colour = vec4(gamma(L), 1.0);
}
