#version 450 core
// Steam leaves the spout clear, condenses, and fades. It is not lit.

uniform vec4 PartColour;  // its colour, and a factor of its opacity
uniform float Crowd;      // how many particles this one stands for

// At this depth, a particle stands for just Crowd of them.
uniform float UsualDepth = 16.0;

layout(location = 0) in float Age;
layout(location = 0) out vec4 out_Colour;

void main() {
    if (Age < 0.0) discard;
    float left = 1.0 - Age;
    float alpha = PartColour.a * Age * left * left * left;
    // The steam's area on screen shrinks with the square of its depth, but a point's does not.
    float nearness = UsualDepth * gl_FragCoord.w;
    float crowd = Crowd * nearness * nearness;
    out_Colour = vec4(PartColour.rgb, 1.0 - pow(1.0 - alpha, crowd));
}
