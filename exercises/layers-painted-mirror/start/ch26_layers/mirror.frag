#version 450 core
// The mirror shows the reflection, which an earlier pass has drawn.

layout(binding = 1) uniform sampler2DArray tex;
uniform vec3 tint;

layout(location = 0) in vec2 TexCoord;
layout(location = 0) out vec4 out_Colour;

void main() {
    vec3 reflection = tint * texture(tex, vec3(TexCoord, 0.0)).rgb;
    out_Colour = vec4(gl_FrontFacing ? vec3(0.3) : reflection, 1.0);
}
