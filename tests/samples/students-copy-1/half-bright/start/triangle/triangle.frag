#version 450 core

in vec3 Colour;
layout(location = 0) out vec4 out_Colour;
uniform float brightness;

void main() {
    out_Colour = vec4(brightness * Colour, 1.0);
}
