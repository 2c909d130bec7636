#version 450 core
// Looks the fragment's colour up in the texture.

layout(binding = 0) uniform sampler2D picture;

uniform vec4 tint;  // a factor on red, green, blue and alpha
uniform bool showsLevels;

in vec2 TexCoord;

layout(location = 0) out vec4 out_Colour;

// For the mip levels 0, 1, 2 and so on: red, yellow, green, cyan, blue, magenta, and round again.
const vec3 LEVEL_COLOURS[6] = vec3[](
    vec3(1, 0, 0), vec3(1, 1, 0), vec3(0, 1, 0), vec3(0, 1, 1), vec3(0, 0, 1), vec3(1, 0, 1));

// The texel in column i and row j, with no filter. Beyond the edges, the picture repeats.
vec4 texelAt(int i, int j) {
    vec2 size = vec2(textureSize(picture, 0));
    return texelFetch(picture, ivec2(mod(vec2(i, j) + 0.5, size)), 0);
}

vec4 filtered(vec2 coordinates) {
    // The same place, measured in texels.
    vec2 place = coordinates * vec2(textureSize(picture, 0));

    // A texel's colour belongs to its middle. Shift the place so that middles are whole numbers.
    place -= 0.5;
    vec2 whole = floor(place), share = place - whole;
    int i = int(whole.x), j = int(whole.y);

    // Mix along each of the two rows, and then between the rows.
    vec4 below = mix(texelAt(i, j), texelAt(i + 1, j), share.x);
    vec4 above = mix(texelAt(i, j + 1), texelAt(i + 1, j + 1), share.x);
    return mix(below, above, share.y);
}

void main() {
    vec4 texel = filtered(TexCoord);

    if (showsLevels) {
        int level = int(round(textureQueryLod(picture, TexCoord).x));
        texel.rgb = mix(texel.rgb, LEVEL_COLOURS[level % 6], 0.6);
    }

    // A picture file is gamma-encoded already, and there is no light to work out, so no gamma here.
    out_Colour = tint * texel;
}
