#version 450 core
// A surface is lit alike on both sides. One with no normal keeps its colour, which may be a number.

uniform vec3 eye;
uniform bool lighting;

in vec3 Position, Normal;
flat in vec4 Colour;
// 0 on a polygon's edge and 1 in its middle.
in float Inwardness;

layout(location = 0) out vec4 out_Colour;

uniform float heading = 25.0;  // of the splitter, in degrees
uniform float offset = 0.7;    // how far it passes from the middle

// Whether the plane through a, b and c separates the point p from the eye.
bool isBeyond(vec3 a, vec3 b, vec3 c, vec3 p) {
    vec3 n = cross(b - a, c - a);
    // Only the signs matter, so n may have any length and point either way.
    return dot(n, p - a) * dot(n, eye - a) < 0.0;
}

// What lies beyond the splitter loses its colour.
vec4 sorted(vec4 colour) {
    vec3 along = vec3(cos(radians(heading)), sin(radians(heading)), 0.0);
    vec3 across = vec3(-along.y, along.x, 0.0), a = offset * across;
    if (!isBeyond(a, a + along, a + 0.2 * across + vec3(0.0, 0.0, 1.0), Position)) return colour;
    return vec4(dot(colour.rgb, vec3(0.25)) * vec3(0.6, 0.9, 1.6), colour.a);
}

void main() {
    // Lines drawn afterwards would need a depth test, so each piece draws its own outline.
    float pixels_from_edge = Inwardness / max(fwidth(Inwardness), 1e-6);
    out_Colour = Colour;
    if (lighting && Normal != vec3(0.0)) {
        vec3 normal = normalize(Normal), to_eye = normalize(eye - Position);
        normal = faceforward(normal, -to_eye, normal);
        float sun = max(dot(normal, normalize(vec3(-0.2, -0.6, 0.8))), 0.0);
        float light = 0.42 + 0.28 * dot(normal, to_eye) + 0.3 * sun + 0.05 * Position.z;
        float outline = 1.0 - smoothstep(0.4, 1.4, pixels_from_edge);
        // The colour is multiplied by alpha, ready for blending.
        vec4 fill = Colour.a * vec4(light * Colour.rgb, 1.0);
        out_Colour = mix(fill, vec4(0.25 * Colour.rgb, 1.0), outline);
    }
    if (lighting) out_Colour = sorted(out_Colour);
}
