#version 450 core
// Runs for each point (u, v) that the tessellator makes, and puts it on the patch.
#include "ch15_teapot/patches.glsl"
#include "ch15_teapot/transforms.glsl"

layout(quads, equal_spacing, ccw) in;
patch in int Patch;

out GVertex {
    vec3 Colour, Position, Normal;
} Out;

// The four cubic Bernstein polynomials at t.
vec4 bernstein(float t) {
    float s = 1.0 - t;
    return vec4(s * s * s, 3.0 * t * s * s, 3.0 * t * t * s, t * t * t);
}

// The point of patch k at (u, v), in the model's own coordinates.
vec3 pointAt(int k, vec2 uv) {
    vec4 bu = bernstein(uv.x), bv = bernstein(uv.y);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) sum += bu[i] * bv[j] * controlPoint(k, i, j).xyz;
    }
    return sum;
}

void main() {
    vec2 uv = gl_TessCoord.xy;
    vec4 position = trb.mm * vec4(pointAt(Patch, uv), 1.0);
    gl_Position = trb.vpm * position;
    Out.Colour = bezp.Colour;
    Out.Position = position.xyz;
    Out.Normal = vec3(0.0);  // so the geometry shader lends it the triangle's
}
