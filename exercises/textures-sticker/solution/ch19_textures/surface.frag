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

const vec2 CORNER = vec2(0.5, 0.0);  // the bottom left corner of the fish's quarter of the atlas

uniform float Size = 0.75;     // the sticker's diameter
uniform float Height = -0.05;  // of its centre

// The diffuse colour at this position in the world: the sticker's, or else diffref.
vec3 withSticker(vec3 diffref, vec3 position) {
    vec2 st = 0.5 + vec2(-position.x, position.z - Height) / Size;
    // Sampled before any choice, because the mip level comes from the neighbouring fragments.
    vec3 texel = texture(tex, CORNER + 0.5 * st).rgb;
    bool inside = length(st - 0.5) < 0.5 && position.y > 0.0;
    return inside ? texel : diffref;
}

void main() {
    Surface s = surfaceAt(In.Position, In.Normal, In.TNormal);
    Material m = getMaterial(In.Colour);
    m.diffref = withSticker(m.diffref, In.Position);

    vec3 L = emission(m, s);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        L += m.diffref * light.ls[i].ambient;
        L += reflected(m, s, light.ls[i]);
    }
    out_Colour = vec4(gamma(L), 1.0);
}
