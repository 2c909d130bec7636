#version 450 core
// The fragment shader runs once for each pixel that the triangle covers, and gives its colour.

// A uniform is the same for every fragment of a draw call.
uniform float brightness;

// The three vertices' colours, mixed by how near this fragment is to each.
in vec3 Colour;

// Red, green, blue and alpha, each from 0 to 1. The framebuffer takes anything more for 1.
layout(location = 0) out vec4 out_Colour;

void main() {
    out_Colour = vec4(brightness * Colour, 1.0);
}
