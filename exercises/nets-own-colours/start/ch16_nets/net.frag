#version 450 core
// Nets are not lit.

layout(location = 0) out vec4 out_Colour;

const vec3 PALETTE[5] = vec3[](vec3(0.9, 0.1, 0.1), vec3(1.0, 0.65, 0.0), vec3(0.0, 0.7, 0.0),
                               vec3(0.0, 0.5, 1.0), vec3(0.85, 0.2, 0.9));

void main() {
    // TODO: Choose the colour by the patch's number.
    out_Colour = vec4(0.0, 0.7, 0.0, 1.0);
}
