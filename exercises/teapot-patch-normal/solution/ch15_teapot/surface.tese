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

// Their derivatives.
vec4 bernsteinSlope(float t) {
    float s = 1.0 - t;
    return 3.0 * vec4(-s * s, s * s - 2.0 * t * s, 2.0 * t * s - t * t, t * t);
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

// The cross product of the tangents of patch k at (u, v), in the model's own coordinates.
vec3 normalAt(int k, vec2 uv) {
    vec4 bu = bernstein(uv.x), du = bernsteinSlope(uv.x);
    vec4 bv = bernstein(uv.y), dv = bernsteinSlope(uv.y);
    vec3 alongU = vec3(0.0), alongV = vec3(0.0);
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            vec3 point = controlPoint(k, i, j).xyz;
            alongU += du[i] * bv[j] * point;
            alongV += bu[i] * dv[j] * point;
        }
    }
    return cross(alongU, alongV);
}

void main() {
    vec2 uv = gl_TessCoord.xy;
    vec4 position = trb.mm * vec4(pointAt(Patch, uv), 1.0);
    gl_Position = trb.vpm * position;
    Out.Colour = bezp.Colour;
    Out.Position = position.xyz;

    // Where there is no normal, zero tells the geometry shader to lend the triangle's.
    vec3 n = normalAt(Patch, uv);
    Out.Normal = dot(n, n) > 1e-7 ? normalize(mat3(trb.mmti) * n) : vec3(0.0);
}
