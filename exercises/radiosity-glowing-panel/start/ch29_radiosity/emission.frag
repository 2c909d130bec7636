#version 450 core
// What a point sends out before any bounce, and the share of arriving light that it returns.
// No eye takes part, and nothing is clamped.
#include "ch26_lamps/lighting.glsl"
#include "ch26_lamps/material.glsl"
#include "ch29_radiosity/fragment.glsl"

layout(location = 0) out vec4 out_Emission;
layout(location = 1) out vec4 out_Reflectance;

// A panel that glows, on the red wall: the points of this box.
const vec3 PANEL_LOW = vec3(2.9, -1.6, 1.5), PANEL_HIGH = vec3(3.05, -0.2, 2.5);
const vec3 PANEL_LIGHT = vec3(0.5, 4.0, 6.0);  // the radiance that it emits

bool isOnPanel(vec3 p) {
    return all(greaterThan(p, PANEL_LOW)) && all(lessThan(p, PANEL_HIGH));
}

void main() {
    vec3 n = normalize(In.Normal), a = reflectance(In.Material, In.TxtCoord);
    vec3 direct = directLight(Surface(In.Position, n, n, 1.0));
    out_Emission = vec4(mat.mat[In.Material].emission0.rgb + a * direct, 1.0);
    // TODO: let the panel light the room.
    out_Reflectance = vec4(a, 1.0);
}
