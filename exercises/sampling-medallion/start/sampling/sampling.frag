#version 450 core
// Looks the fragment's colour up in the texture.

layout(binding = 0) uniform sampler2D picture;

uniform vec4 tint;  // a factor on red, green, blue and alpha
uniform bool showsLevels;

// Two distances from the middle of the picture, in texture coordinates.
uniform float inner = 0.36;  // 0 to 0.4
uniform float outer = 0.5;   // 0.41 to 0.7

in vec2 TexCoord;

layout(location = 0) out vec4 out_Colour;

// For the mip levels 0, 1, 2 and so on: red, yellow, green, cyan, blue, magenta, and round again.
const vec3 LEVEL_COLOURS[6] = vec3[](
    vec3(1, 0, 0), vec3(1, 1, 0), vec3(0, 1, 0), vec3(0, 1, 1), vec3(0, 0, 1), vec3(1, 0, 1));

void main() {
    vec4 texel = texture(picture, TexCoord);

    // TODO: fade the texel's alpha away from the middle of the picture.

    if (showsLevels) {
        int level = int(round(textureQueryLod(picture, TexCoord).x));
        texel.rgb = mix(texel.rgb, LEVEL_COLOURS[level % 6], 0.6);
    }

    // A picture file is gamma-encoded already, and there is no light to work out, so no gamma here.
    out_Colour = tint * texel;
}
