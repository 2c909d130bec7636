#version 450 core
// Runs once for each corner, and says where in the window it goes.

// The attributes: each corner has its own, read from the vertex buffer.
layout(location = 0) in vec2 in_Position;
layout(location = 1) in vec3 in_Colour;

// A uniform: the same for every corner of one draw call.
uniform mat2 transform;

out vec3 Colour;

void main() {
    // The window reaches from -1 to 1 in both x and y, and y points up.
    gl_Position = vec4(transform * in_Position, 0.0, 1.0);
    Colour = in_Colour;
}
