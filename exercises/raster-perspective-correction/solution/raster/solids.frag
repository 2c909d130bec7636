#version 450 core
// OpenGL corrects every input for perspective but Stepped, which is left to us.
#include "light.glsl"

layout(binding = 0) uniform sampler2D chequer;
uniform bool isPerPixel;
uniform vec3 sky;
uniform vec3 fog;  // where it begins, where it is thickest, and how much it hides there

in vec3 Position, Normal, Colour, Mapping;
in float Distance;
noperspective in vec3 Stepped;
flat in vec4 Material;

layout(location = 0) out vec4 out_Colour;

void main() {
    vec3 colour = isPerPixel ? reflected(Material, Position, normalize(Normal)) : Colour;

    vec2 uv = Stepped.xy / Stepped.z;

    // The CPU puts u = 0 and 1 at the outer texels' centres, and OpenGL at their far edges.
    vec2 size = vec2(textureSize(chequer, 0));
    vec3 texel = texture(chequer, (uv * (size - 1.0) + 0.5) / size).rgb;
    if (Mapping.z > 0.5) colour *= texel;

    float hidden = fog.z * clamp((Distance - fog.x) / (fog.y - fog.x), 0.0, 1.0);
    out_Colour = vec4(mix(colour, sky, hidden), 1.0);
}
