#version 450 core
// Runs for each point (u, v) that the tessellator makes, and puts it on the patch.
#include "ch15_teapot/patches.glsl"
#include "ch15_teapot/transforms.glsl"

layout(quads, equal_spacing, ccw) in;
patch in int Patch;

out GVertex {
    vec3 Colour, Position, Normal;
} Out;

// The point of patch k at (u, v), in the model's own coordinates.
vec3 pointAt(int k, vec2 uv) {
    // TODO: This uses only the four corners. Weigh all sixteen control points.
    return mix(mix(controlPoint(k, 0, 0), controlPoint(k, 0, 3), uv.y),
               mix(controlPoint(k, 3, 0), controlPoint(k, 3, 3), uv.y), uv.x).xyz;
}

void main() {
    vec2 uv = gl_TessCoord.xy;
    vec4 position = trb.mm * vec4(pointAt(Patch, uv), 1.0);
    gl_Position = trb.vpm * position;
    Out.Colour = bezp.Colour;
    Out.Position = position.xyz;
    Out.Normal = vec3(0.0);  // so the geometry shader lends it the triangle's
}
