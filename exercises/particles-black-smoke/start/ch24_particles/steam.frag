#version 450 core
// Steam leaves the spout clear, condenses, and fades. It is not lit.

uniform vec4 PartColour;  // its colour, and a factor of its opacity
uniform float Crowd;      // how many particles this one stands for

layout(location = 0) in float Age;
layout(location = 0) out vec4 out_Colour;

void main() {
    if (Age < 0.0) discard;
    float left = 1.0 - Age;
    float alpha = PartColour.a * Age * left * left * left;
    float cover = 1.0 - pow(1.0 - alpha, Crowd);
    out_Colour = cover * vec4(PartColour.rgb, 1.0);
}
