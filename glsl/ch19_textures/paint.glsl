// The pictures on the teapot.
#include "ch18_lighting/material.glsl"

layout(binding = 0) uniform sampler2D tex;  // the atlas, its colours multiplied by alpha

// The picture takes the place of the material's diffuse colour, except where it is transparent.
vec3 painted(vec3 diffref, vec3 texCoord) {
    if (ColourSource != 2) return diffref;
    // Sampled before the next choice: the mip level comes from the neighbouring fragments' coordinates,
    // which are undefined inside a branch that they do not take.
    vec4 texel = texture(tex, texCoord.st);
    return texCoord.z > 0.5 ? texel.rgb + (1.0 - texel.a) * diffref : diffref;
}
