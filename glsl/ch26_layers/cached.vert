#version 450 core
// With pipeline=cached: places a vertex that the tessellation shaders made in model space.
// The geometry shader still runs, since only it can choose a layer.
#include "ch15_teapot/transforms.glsl"

layout(location = 0) in vec3 in_Colour;
layout(location = 1) in vec3 in_Position;
layout(location = 2) in vec3 in_Normal;
layout(location = 3) in vec3 in_TexCoord;
layout(location = 4) in vec3 in_pu;
layout(location = 5) in vec3 in_pv;
layout(location = 6) in vec2 in_PatchCoord;

out GVertex {
    vec3 Colour, Position, Normal;
    vec3 TexCoord;
    vec3 pu, pv;
    vec2 PatchCoord;
} Out;

void main() {
    vec4 position = trb.mm * vec4(in_Position, 1.0);
    gl_Position = trb.vpm * position;
    Out.Colour = in_Colour;
    Out.Position = position.xyz;
    Out.Normal = in_Normal == vec3(0.0) ? in_Normal : normalize(mat3(trb.mmti) * in_Normal);
    Out.TexCoord = in_TexCoord;
    Out.pu = mat3(trb.mm) * in_pu;
    Out.pv = mat3(trb.mm) * in_pv;
    Out.PatchCoord = in_PatchCoord;
}
