#version 450 core
// The solver's light is set aside. Each fragment gathers daylight from a window by itself.
#include "common/gamma.glsl"

uniform float white;  // the radiosity that is shown as white
uniform bool hasWireframe, isTinted;

in vec2 Uv;
in vec3 Position;
flat in vec3 Normal;
flat in vec2 Marks;  // the picked patch's factor to this one over its largest; 1 if this is it

layout(location = 0) out vec4 out_Colour;

const vec3 GOLD = vec3(0.96, 0.77, 0.39);
const vec3 SKY = vec3(0.35, 0.8, 1.0);

uniform float windowX = -0.3;  // its middle; the box reaches from -1 to 1, with z up
uniform float halfWidth = 0.55;

const float PI = 3.14159265;
const vec3 DAYLIGHT = vec3(7.0, 8.0, 10.0);

// The form factor from a point with the unit normal n to a polygon.
float formFactor(vec3 point, vec3 n, vec3 corners[4]) {
    // TODO: add up the four edges' shares of Nusselt's disc.
    return 0.03 + 0.015 * n.z + 0.01 * n.x;
}

// The red wall, the green wall, or white.
vec3 reflectance() {
    if (abs(Position.x) < 0.999) return vec3(0.725, 0.71, 0.68);
    return Position.x < 0.0 ? vec3(0.63, 0.065, 0.05) : vec3(0.14, 0.45, 0.091);
}

void main() {
    // With multisampling, a pixel's centre may lie outside the element.
    vec2 uv = clamp(Uv, 0.0, 1.0);
    // The window stands just before the open front, where it is not drawn.
    float left = windowX - halfWidth, right = windowX + halfWidth;
    vec3 window[4] = {vec3(left, -1.05, -0.4), vec3(right, -1.05, -0.4),
                      vec3(right, -1.05, 0.8), vec3(left, -1.05, 0.8)};
    float factor = formFactor(Position, Normal, window);
    // A little light stands in for the bounces.
    vec3 colour = gamma(reflectance() * (DAYLIGHT * factor + 0.06) / white);

    if (isTinted) colour = mix(0.45 * colour, SKY, sqrt(Marks.x));
    if (isTinted) colour = mix(colour, GOLD, Marks.y);

    vec2 pixelsToEdge = min(uv, 1.0 - uv) / max(fwidth(Uv), 1e-6);
    float line = 1.0 - smoothstep(0.0, 1.0, min(pixelsToEdge.x, pixelsToEdge.y));
    if (hasWireframe) colour = mix(colour, vec3(1.0), 0.5 * line);
    out_Colour = vec4(colour, 1.0);
}
