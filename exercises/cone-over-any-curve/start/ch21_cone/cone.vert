#version 450 core
// A vertex with two normals. On the base they are equal, and at the apex they are those of the
// sector's two edges.
#include "ch15_teapot/transforms.glsl"

layout(location = 0) in vec4 in_Position;
layout(location = 1) in vec3 in_LNormal;
layout(location = 2) in vec3 in_RNormal;
layout(location = 3) in vec2 in_uv;  // u counts sectors; v is 0 at the apex and 1 on the base

out GVertex {
    vec3 Position, LNormal, RNormal;
    vec2 uv;
} Out;

uniform float Squash = 0.8;  // 0.3 to 1
uniform float Wave = 0.15;   // 0 to 0.3
uniform int Lobes = 5;       // 2 to 8

const vec3 APEX = vec3(0.0, 0.0, 1.0);

// The base curve: an ellipse with waves in it. It runs anticlockwise as seen from above.
vec3 base(float a) {
    return vec3((1.0 + Wave * cos(Lobes * a)) * vec2(cos(a), Squash * sin(a)), 0.0);
}

// The outward unit normal along the line from base(a) to the apex.
vec3 normalAt(float a) {
    // TODO: this is the round cone's normal. Find the normal of the cone over base().
    return normalize(vec3(cos(a), sin(a), 1.0));
}

void main() {
    // The round cone's normals tell us the angles.
    float left = atan(in_LNormal.y, in_LNormal.x), right = atan(in_RNormal.y, in_RNormal.x);
    vec3 point = in_uv.y > 0.0 ? base(left) : APEX;
    vec4 position = trb.mm * vec4(point, 1.0);
    gl_Position = trb.vpm * position;
    Out.Position = position.xyz;
    Out.LNormal = mat3(trb.mmti) * normalAt(left);
    Out.RNormal = mat3(trb.mmti) * normalAt(right);
    Out.uv = in_uv;
}
