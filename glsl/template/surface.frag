#version 450 core
// Paints level stripes on a surface, with no lighting.

in FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} In;

uniform float Stripes;  // how many there are in a unit of height

layout(location = 0) out vec4 out_Colour;

void main() {
    bool isDark = fract(Stripes * In.Position.z) < 0.5;
    out_Colour = vec4(isDark ? 0.25 * In.Colour : In.Colour, 1.0);
}
