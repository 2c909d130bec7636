#version 450 core
// A vertex with two normals. On the base they are equal, and at the apex they are those of the
// sector's two edges.
#include "ch15_teapot/transforms.glsl"

uniform int Sectors = 12;  // 3 to 96; keep it equal to the parameter sectors

out GVertex {
    vec3 Position, LNormal, RNormal;
    vec2 uv;
} Out;

// Corner i of the base. The remainder makes the last corner the very same as the first.
vec2 rim(int i) {
    float angle = radians(360.0) * float(i % Sectors) / float(Sectors);
    return vec2(cos(angle), sin(angle));
}

void main() {
    int sector = gl_VertexID / 2;
    bool isApex = gl_VertexID % 2 == 1;
    vec2 here = rim(sector), next = rim(sector + 1);

    vec3 point = isApex ? vec3(0.0, 0.0, 1.0) : vec3(here, 0.0);
    vec3 left = vec3(here, 1.0);
    vec3 right = vec3(isApex ? next : here, 1.0);
    vec2 uv = vec2(sector, isApex ? 0.0 : 1.0);

    vec4 position = trb.mm * vec4(point, 1.0);
    gl_Position = trb.vpm * position;
    Out.Position = position.xyz;
    Out.LNormal = mat3(trb.mmti) * left;
    Out.RNormal = mat3(trb.mmti) * right;
    Out.uv = uv;
}
