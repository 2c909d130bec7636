#version 450 core
// Runs for each point (u, v) that the tessellator makes, and puts it on the patch.
#include "ch15_teapot/world.glsl"

layout(quads, equal_spacing, ccw) in;
patch in int Patch;

uniform float margin = 0.08;  // what is left out along each edge of the unit square

out GVertex {
    vec3 Colour, Position, Normal;
} Out;

void main() {
    // The tessellator's square is squeezed into the middle of the patch's.
    vec2 uv = mix(vec2(margin), vec2(1.0 - margin), gl_TessCoord.xy);
    PatchPoint p = evaluatePatch(Patch, uv);
    vec4 position = worldPosition(p);
    gl_Position = trb.vpm * position;
    Out.Colour = bezp.Colour;
    Out.Position = position.xyz;
    Out.Normal = worldNormal(p);
}
