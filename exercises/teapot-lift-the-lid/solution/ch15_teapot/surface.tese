#version 450 core
// Runs for each point (u, v) that the tessellator makes, and puts it on the patch.
#include "ch15_teapot/world.glsl"

layout(quads, equal_spacing, ccw) in;
patch in int Patch;

uniform float opening = 40.0;  // in degrees

const int FIRST_OF_LID = 20, LAST_OF_LID = 27;
const vec3 HINGE = vec3(-1.3, 0.0, 2.4);  // in the model's own coordinates

out GVertex {
    vec3 Colour, Position, Normal;
} Out;

void main() {
    vec2 uv = gl_TessCoord.xy;
    PatchPoint p = evaluatePatch(Patch, uv);

    if (Patch >= FIRST_OF_LID && Patch <= LAST_OF_LID) {
        // The columns are where the three axes go: x tips up towards z.
        float c = cos(radians(opening)), s = sin(radians(opening));
        mat3 turn = mat3(c, 0.0, s,  0.0, 1.0, 0.0,  -s, 0.0, c);

        // A point turns about the hinge. A tangent is a direction, and only turns.
        p.P.xyz = HINGE + turn * (p.P.xyz - HINGE);
        p.Pu.xyz = turn * p.Pu.xyz;
        p.Pv.xyz = turn * p.Pv.xyz;
    }

    vec4 position = worldPosition(p);
    gl_Position = trb.vpm * position;
    Out.Colour = bezp.Colour;
    Out.Position = position.xyz;
    Out.Normal = worldNormal(p);
}
