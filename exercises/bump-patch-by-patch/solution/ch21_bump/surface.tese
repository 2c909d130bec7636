#version 450 core
// Runs for each point (u, v) that the tessellator makes, and puts it on the patch.
#include "ch15_teapot/world.glsl"
#include "ch19_textures/coordinates.glsl"
#include "ch21_bump/derivatives.glsl"

layout(quads, equal_spacing, ccw) in;
patch in int Patch;

out GVertex {
    vec3 Colour, Position, Normal;
    vec3 TexCoord;
    vec3 pu, pv;
    vec2 PatchCoord;
} Out;

uniform float BodyHeight = 3.0;  // 0.5 to 4

struct Style {
    vec2 repeats;  // how many times the whole pattern fits along u and along v
    float height;  // a positive factor of the bumps' height
};

Style styleOf(int k) {
    if (bezp.dim == 4) return Style(vec2(0.2, 0.2), 1.0);  // the torus
    if (k < 4) return Style(vec2(0.1, 1.0), 1.0);          // the rim
    if (k < 8) return Style(vec2(0.4, 0.5), BodyHeight);   // the upper body
    if (k < 12) return Style(vec2(0.5, 1.5), 0.7);         // the lower body
    if (k < 20) return Style(vec2(0.5, 0.2), 1.5);         // the handle and the spout
    return Style(vec2(0.3, 0.5), 1.5);                     // the lid and the bottom
}

void main() {
    vec2 uv = gl_TessCoord.xy;
    PatchPoint p = evaluatePatch(Patch, uv);
    vec4 position = worldPosition(p);
    gl_Position = trb.vpm * position;
    Out.Colour = bezp.Colour;
    Out.Position = position.xyz;
    Out.Normal = worldNormal(p);
    Out.TexCoord = textureCoordinates(Patch, uv);
    vec3 pu = worldDerivative(p.P, p.Pu, bezp.udeg);
    vec3 pv = worldDerivative(p.P, p.Pv, bezp.vdeg);
    Style style = styleOf(Patch);
    // The pattern's coordinates run `repeats` times as fast as (u, v), so a unit step in them goes
    // that much less far. Shortening both tangents further has the effect of higher bumps.
    Out.pu = pu / (style.repeats.x * style.height);
    Out.pv = pv / (style.repeats.y * style.height);
    Out.PatchCoord = style.repeats * uv;
}
