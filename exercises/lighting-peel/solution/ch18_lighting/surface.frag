#version 450 core
// Adds up what the lights give this point of the surface.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"
#include "ch18_lighting/blinn_phong.glsl"

in FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} In;

layout(location = 0) out vec4 out_Colour;

uniform float Turns = 4.0;  // of the spiral, in one unit of height
uniform float Gap = 0.4;    // the share of each turn that is cut away

void main() {
    // One turn round the axis shifts the stripes by one period, so they join into a spiral.
    float turn = atan(In.Position.y, In.Position.x) / radians(360.0);
    if (fract(Turns * In.Position.z - turn) < Gap) discard;
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    Material m = getMaterial(In.Colour);

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += reflected(m, s, light.ls[i]);
    }
    out_Colour = vec4(gamma(L), 1.0);
}
