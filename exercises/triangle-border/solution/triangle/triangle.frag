#version 450 core
// The fragment shader runs once for each pixel that the triangle covers, and gives its colour.

// A uniform is the same for every fragment of a draw call.
uniform float brightness;

uniform float border = 0.06;  // 0 to 0.3
uniform float hole = 0.21;    // 0 to 0.4

const vec3 GOLD = vec3(1.0, 0.8, 0.3);

// The three vertices' colours, mixed by how near this fragment is to each.
in vec3 Colour;

// Red, green, blue and alpha, each from 0 to 1.
layout(location = 0) out vec4 out_Colour;

void main() {
    vec3 paint = brightness * Colour;

    // A weight is 0 along the edge opposite its corner, so the smallest is 0 all the way round.
    float smallest = min(Colour.r, min(Colour.g, Colour.b));
    if (smallest < border) paint = GOLD;
    if (smallest > hole) discard;

    out_Colour = vec4(paint, 1.0);
}
