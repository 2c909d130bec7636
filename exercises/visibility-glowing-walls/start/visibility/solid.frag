#version 450 core
// A surface is lit alike on both sides. One with no normal keeps its colour, which may be a number.

uniform vec3 eye;
uniform bool lighting;

in vec3 Position, Normal;
flat in vec4 Colour;
// 0 on a polygon's edge and 1 in its middle.
in float Inwardness;

layout(location = 0) out vec4 out_Colour;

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
        vec4 fill = vec4(light * Colour.rgb, Colour.a);
        out_Colour = mix(fill, vec4(0.25 * Colour.rgb, 1.0), outline);
    }
}
