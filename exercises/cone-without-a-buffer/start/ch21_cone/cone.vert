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
    // TODO: make the cone's vertex. This is one of a flat disc.
    vec3 point = gl_VertexID % 2 == 0 ? vec3(rim(gl_VertexID / 2), 0.0) : vec3(0.0);
    vec3 left = vec3(0.0, 0.0, 1.0);
    vec3 right = left;
    vec2 uv = vec2(0.0, 1.0);

    vec4 position = trb.mm * vec4(point, 1.0);
    gl_Position = trb.vpm * position;
    Out.Position = position.xyz;
    Out.LNormal = mat3(trb.mmti) * left;
    Out.RNormal = mat3(trb.mmti) * right;
    Out.uv = uv;
}
