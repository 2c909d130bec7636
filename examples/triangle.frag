#version 450 core
// Runs for each pixel that the triangle covers, and says what colour it gets.

// A blend of the three corners' colours, in which a nearer corner counts for more.
in vec3 Colour;

layout(location = 0) out vec4 out_Colour;

void main() {
    out_Colour = vec4(Colour, 1.0);
}
