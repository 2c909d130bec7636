#version 450 core
// With pipeline=cached: places a vertex that the chapter's first four stages made in model space.
#include "ch15_teapot/transforms.glsl"

layout(location = 0) in vec3 in_Colour;
layout(location = 1) in vec3 in_Position;
layout(location = 2) in vec3 in_Normal;
layout(location = 3) in vec3 in_TexCoord;
layout(location = 4) in vec3 in_TNormal;

out FVertex {
    vec3 Colour, Position, Normal;
    vec3 TexCoord;
    flat vec3 TNormal;
} Out;

void main() {
    vec4 position = trb.mm * vec4(in_Position, 1.0);
    gl_Position = trb.vpm * position;
    Out.Colour = in_Colour;
    Out.Position = position.xyz;
    Out.Normal = normalize(mat3(trb.mmti) * in_Normal);
    Out.TexCoord = in_TexCoord;
    Out.TNormal = normalize(mat3(trb.mmti) * in_TNormal);
}
