#version 450 core
// The vertex shader runs once for each vertex, and says where it goes.

// The vertex's attributes. The vertex array says where in the buffer each is found.
layout(location = 0) in vec4 in_Position;
layout(location = 1) in vec3 in_Colour;

// How large to draw the triangle: 1 is its full size.
uniform float size = 0.5;  // 0.1 to 1.5

// This goes on to the fragment shader, mixed with the other two vertices' values.
out vec3 Colour;

void main() {
    gl_Position = size * in_Position;
    Colour = in_Colour;
}
