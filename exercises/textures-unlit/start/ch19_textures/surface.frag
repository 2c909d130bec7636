#version 450 core
// Adds up what the lights give this point of the surface.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"
#include "ch18_lighting/blinn_phong.glsl"
#include "ch19_textures/paint.glsl"

in FVertex {
    vec3 Colour, Position, Normal;
    vec3 TexCoord;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

uniform float Unlit = 0.8;  // 0: the pictures are lit as usual; 1: the lights make no difference

void main() {
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    Material m = getMaterial(In.Colour);
    m.diffref = painted(m.diffref, In.TexCoord);

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += reflected(m, s, light.ls[i]);
    }
    // TODO: let the pictures shine by themselves.
    out_Colour = vec4(gamma(L), 1.0);
}
