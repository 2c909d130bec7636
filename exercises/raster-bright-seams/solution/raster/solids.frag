#version 450 core
// Every input has been interpolated with perspective correction, which is OpenGL's default.
#include "light.glsl"

layout(binding = 0) uniform sampler2D chequer;
uniform bool isPerPixel;
uniform vec3 sky;
uniform vec3 fog;  // where it begins, where it is thickest, and how much it hides there

in vec3 Position, Normal, Colour, Mapping;
in float Distance;
flat in vec4 Material;

layout(location = 0) out vec4 out_Colour;

uniform float reach = 14.0;  // of the octagon, in pixels
uniform float shoulder = 10.0;  // how far out its other four corners are

// Twice the area of the triangle a, b, p: positive if p is to the left of the way from a to b.
float edge(vec2 a, vec2 b, vec2 p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

bool isInside(vec2 a, vec2 b, vec2 p) {
    float e = edge(a, b, p);
    if (e != 0.0) return e > 0.0;
    // A tie. Going anticlockwise, a left edge runs down and a bottom edge runs to the right.
    return b.y < a.y || (b.y == a.y && b.x > a.x);
}

// The corners run anticlockwise, with y up.
bool covers(vec2 a, vec2 b, vec2 c, vec2 p) {
    return isInside(a, b, p) && isInside(b, c, p) && isInside(c, a, p);
}

// Every corner is at the centre of a pixel, so the edge functions are whole numbers, and exact.
const vec2 HUB = vec2(24.5, 18.5);
const vec2 SPOKES[8] = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};

vec2 corner(int i) {
    return HUB + SPOKES[i % 8] * round(i % 2 == 0 ? reach : shoulder);
}

// A fan of eight triangles, each of which adds its light to the canvas.
vec3 painted(vec3 canvas, vec2 p) {
    for (int i = 0; i < 8; i++) {
        vec3 light = i % 2 == 0 ? vec3(0.5, 0.3, 0.05) : vec3(0.1, 0.35, 0.4);
        if (covers(HUB, corner(i), corner(i + 1), p)) canvas += light;
    }
    return canvas;
}

void main() {
    vec3 colour = isPerPixel ? reflected(Material, Position, normalize(Normal)) : Colour;

    // The CPU puts u = 0 and 1 at the outer texels' centres, and OpenGL at their far edges.
    vec2 size = vec2(textureSize(chequer, 0));
    vec3 texel = texture(chequer, (Mapping.xy * (size - 1.0) + 0.5) / size).rgb;
    if (Mapping.z > 0.5) colour *= texel;

    float hidden = fog.z * clamp((Distance - fog.x) / (fog.y - fog.x), 0.0, 1.0);
    // The quad is only a canvas here, so it is kept faint.
    vec3 canvas = mix(sky, mix(colour, sky, hidden), 0.08);
    out_Colour = vec4(painted(canvas, gl_FragCoord.xy), 1.0);
}
