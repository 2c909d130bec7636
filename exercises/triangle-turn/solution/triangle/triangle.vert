#version 450 core
// The vertex shader runs once for each vertex, and says where it goes.

// The vertex's attributes. The vertex array says where in the buffer each is found.
layout(location = 0) in vec4 in_Position;
layout(location = 1) in vec3 in_Colour;

uniform float turn = 20.0;               // -180 to 180, in degrees anticlockwise
uniform vec2 pivot = vec2(-0.2, -0.1);   // -1 to 1: the point that stays where it is

// This goes on to the fragment shader, mixed with the other two vertices' values.
out vec3 Colour;

// Where the point goes when it is turned about the pivot.
vec2 turned(vec2 point) {
    float angle = radians(turn);
    float c = cos(angle), s = sin(angle);

    // The formula turns about (0, 0), so measure from the pivot, turn, and add the pivot back.
    vec2 p = point - pivot;
    return pivot + vec2(c * p.x - s * p.y, s * p.x + c * p.y);
}

void main() {
    gl_Position = vec4(turned(in_Position.xy), in_Position.zw);
    Colour = in_Colour;
}
