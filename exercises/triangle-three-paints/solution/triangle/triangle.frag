#version 450 core
// The fragment shader runs once for each pixel that the triangle covers, and gives its colour.

// A uniform is the same for every fragment of a draw call.
uniform float brightness;

// The paints for the red, the green and the blue corner. Each has a widget in the tab Controls.
uniform vec3 firstColour = vec3(0.66, 0.1, 0.3);
uniform vec3 secondColour = vec3(0.66, 0.55, 0.1);
uniform vec3 thirdColour = vec3(0.05, 0.4, 0.6);

// The three vertices' colours, mixed by how near this fragment is to each.
in vec3 Colour;

// Red, green, blue and alpha, each from 0 to 1.
layout(location = 0) out vec4 out_Colour;

void main() {
    // Each of Colour's three numbers is the weight of one corner, and they add up to 1.
    vec3 paint = Colour.r * firstColour + Colour.g * secondColour + Colour.b * thirdColour;

    out_Colour = vec4(brightness * paint, 1.0);
}
