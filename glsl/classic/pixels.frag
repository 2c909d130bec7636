#version 450 core
// Copies a texture: for glBitmap, glDrawPixels, glCopyPixels and glAccum, and to show the result.
#include "alpha.glsl"

layout(binding = 0) uniform sampler2D image;
layout(binding = 2) uniform sampler2D palette;
uniform int keptBits;  // of an index, which is in the red channel
uniform vec4 scale, bias;
uniform bool isBitmap, isDepth, looksUp, dithers;
uniform float steps;  // from black to full, on a display with few shades; 0 for all there are

in vec2 Source;
layout(location = 0) out vec4 out_Colour[2];  // GL_FRONT_AND_BACK is two draw buffers

const int BAYER[16] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

vec4 copied(vec4 texel) {
    int index = int(255.0 * texel.r + 0.5) & keptBits;
    if (isBitmap && index == 0) discard;
    if (looksUp)
        return texelFetch(palette, ivec2(index, 0), 0);
    if (keptBits != 255) texel.r = index / 255.0;
    // A bitmap's bias is the raster colour.
    return texel * scale + bias;
}

vec3 dithered(vec3 colour) {
    ivec2 at = ivec2(gl_FragCoord.xy) & 3;
    float threshold = dithers ? (float(BAYER[4 * at.y + at.x]) + 0.5) / 16.0 : 0.5;
    return floor(colour * steps + threshold) / steps;
}

void main() {
    vec4 texel = texture(image, Source), colour = copied(texel);
    if (!passesAlphaTest(colour.a)) discard;
    if (steps > 0.0) colour.rgb = dithered(colour.rgb);
    out_Colour[0] = out_Colour[1] = colour;
    gl_FragDepth = isDepth ? texel.r : gl_FragCoord.z;
}
