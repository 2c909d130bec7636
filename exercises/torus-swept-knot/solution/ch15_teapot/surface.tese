#version 450 core
// Runs for each point (u, v) that the tessellator makes, and puts it on the patch.
#include "ch15_teapot/world.glsl"

layout(quads, equal_spacing, ccw) in;
patch in int Patch;

out GVertex {
    vec3 Colour, Position, Normal;
} Out;

uniform float Thickness = 0.17;  // the radius of the tube
uniform float Rise = 0.35;       // how far the guide climbs and dips

// A trefoil knot, which closes as t goes from 0 to 2 pi.
vec3 guide(float t) {
    vec2 plan = vec2(sin(t) + 2.0 * sin(2.0 * t), cos(t) - 2.0 * cos(2.0 * t));
    return vec3(0.36 * plan, -Rise * sin(3.0 * t));
}

vec3 guideDerivative(float t) {
    vec2 plan = vec2(cos(t) + 4.0 * cos(2.0 * t), 4.0 * sin(2.0 * t) - sin(t));
    return vec3(0.36 * plan, -3.0 * Rise * cos(3.0 * t));
}

// The point of the tube at t along the guide and at the angle a round it, and its unit normal.
void sweep(float t, float a, out vec3 position, out vec3 normal) {
    // Two unit vectors at right angles to the guide and to each other span the section's plane.
    vec3 forward = normalize(guideDerivative(t));
    vec3 side = normalize(cross(forward, vec3(0.0, 0.0, 1.0)));
    vec3 up = cross(side, forward);
    normal = cos(a) * side + sin(a) * up;
    position = guide(t) + Thickness * normal;
}

void main() {
    vec2 uv = gl_TessCoord.xy;
    PatchPoint p = evaluatePatch(Patch, uv);
    vec4 position = worldPosition(p);
    gl_Position = trb.vpm * position;
    Out.Colour = bezp.Colour;
    Out.Position = position.xyz;
    Out.Normal = worldNormal(p);

    // Each of the large object's eight patches becomes an eighth of the tube.
    if (bezp.npatches == 8) {
        vec2 angles = radians(360.0) * vec2((float(Patch) + uv.x) / 8.0, uv.y);
        vec3 point, normal;
        sweep(angles.x, angles.y, point, normal);
        Out.Position = (trb.mm * vec4(point, 1.0)).xyz;
        Out.Normal = normalize(mat3(trb.mmti) * normal);
        gl_Position = trb.vpm * vec4(Out.Position, 1.0);
    }
}
