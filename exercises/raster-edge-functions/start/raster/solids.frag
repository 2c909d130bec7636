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

uniform float turn = 10.0;  // of the triangle, in degrees
uniform float spread = 115.0;  // from one corner to the next; if negative, they run clockwise

// The barycentric coordinates of p: the weights of a, b and c.
vec3 weights(vec2 a, vec2 b, vec2 c, vec2 p) {
    // TODO: return the three weights. This stand-in only marks the corners.
    vec3 away = vec3(distance(p, a), distance(p, b), distance(p, c));
    return any(lessThan(away, vec3(2.0))) ? step(away, vec3(2.0)) : vec3(-1.0);
}

vec2 corner(float number) {
    float angle = radians(turn + number * spread);
    return vec2(24.2, 17.9) + vec2(21.0, 17.0) * vec2(cos(angle), sin(angle));
}

// The corners are red, green and blue, so the weights are the colour.
vec3 painted(vec3 canvas, vec2 p) {
    vec3 w = weights(corner(0.0), corner(1.0), corner(2.0), p);
    return all(greaterThanEqual(w, vec3(0.0))) ? w : canvas;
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
