#version 450 core
// One side of the mirror shows what the reflected eye saw, and the other is grey.

layout(binding = 1) uniform sampler2D tex;
uniform vec3 tint;

layout(location = 0) in vec2 TexCoord;
layout(location = 0) out vec4 out_Colour;

const int REACH = 2;            // steps to each side of the centre
uniform float Spacing = 0.009;  // the length of a step, in texture coordinates

vec3 frosted(vec2 st) {
    // TODO: average a square of samples.
    return texture(tex, st).rgb;
}

void main() {
    // The mirror pass has applied lighting and gamma already.
    vec3 reflection = tint * frosted(TexCoord);
    // The corners run counter-clockwise as seen from behind, so the rear is OpenGL's front.
    out_Colour = vec4(gl_FrontFacing ? vec3(0.3) : reflection, 1.0);
}
