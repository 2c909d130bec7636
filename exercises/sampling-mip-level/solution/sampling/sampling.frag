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

// The mip level to read. It may have a fraction, and then two levels are mixed.
float mipLevel(vec2 coordinates) {
    // How many texels of level 0 go by in a step of one pixel to the right, and of one pixel up.
    vec2 place = coordinates * vec2(textureSize(picture, 0));
    vec2 across = dFdx(place), up = dFdy(place);

    // Each level halves that number, so its logarithm says how many levels bring it down to 1.
    return log2(max(length(across), length(up)));
}

void main() {
    float level = mipLevel(TexCoord);
    vec4 texel = textureLod(picture, TexCoord, level);

    if (showsLevels) {
        int nearest = int(round(max(level, 0.0)));
        texel.rgb = mix(texel.rgb, LEVEL_COLOURS[nearest % 6], 0.6);
    }

    // A picture file is gamma-encoded already, and there is no light to work out, so no gamma here.
    out_Colour = tint * texel;
}
