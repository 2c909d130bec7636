#version 450 core
// Adaptive tessellation, stage 2: chooses the levels by how the curves bend on screen.
#include "ch23_linkage/curves.glsl"
#include "ch23_linkage/levels.glsl"

layout(local_size_x = 1) in;

uniform vec2 viewport;  // in pixels
uniform bool clip;      // whether a patch that is out of view gets the least

uniform float Tolerance = 0.4;  // 0.05 to 2, in pixels

// Where a control point is on screen, in pixels from the middle.
vec2 onScreen(vec4 point) {
    vec4 p = trb.vpm * point;
    return 0.5 * viewport * p.xy / max(p.w, 1e-3);
}

// How many segments keep a curve within Tolerance of its polyline.
float levelFor(Curve c) {
    // The largest second difference bounds the curve's second derivative.
    float most = 0.0;
    for (int i = 0; i + 2 <= c.degree; i++) {
        vec2 bend = onScreen(c.p[i]) - 2.0 * onScreen(c.p[i + 1]) + onScreen(c.p[i + 2]);
        most = max(most, length(bend));
    }
    return sqrt(float(c.degree * (c.degree - 1)) * most / (8.0 * Tolerance));
}

// A patch lies within the hull of its control points. In clip coordinates the frustum's six
// planes are x, y, z = ±w.
bool isOutOfView(int k) {
    vec3 low = vec3(0.0), high = vec3(0.0);
    for (int i = 0; i <= bezp.udeg; i++) {
        for (int j = 0; j <= bezp.vdeg; j++) {
            vec4 p = trb.vpm * (trb.mm * controlPoint(k, i, j));
            low = max(low, p.w + p.xyz);
            high = max(high, p.w - p.xyz);
        }
    }
    return any(equal(min(low, high), vec3(0.0)));
}

void main() {
    int k = int(gl_GlobalInvocationID.x);
    bool isHidden = clip && isOutOfView(k);
    for (int family = 0; family < 2; family++) {
        vec3 L = vec3(0.0);  // the levels of the first curve, the neediest and the last
        for (int j = 0; j <= degreeAlong(1 - family); j++) {
            L.z = levelFor(patchCurve(k, family, j));
            L.y = max(L.y, L.z);
            if (j == 0) L.x = L.z;
        }
        for (int i = 0; i < 3; i++) {
            float level = clamp(L[i], float(leastLevel(family)), float(MAX_LEVEL));
            tsp[levelSlot(k, 3 * family + i)] = isHidden ? 3.0 : level;
        }
    }
}
