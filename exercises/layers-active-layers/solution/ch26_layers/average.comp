#version 450 core
// Makes one pixel of the picture from that pixel of every layer.
#include "common/gamma.glsl"
#include "ch26_layers/anaglyph.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f, binding = 0) writeonly uniform image2D accb;
layout(rgba32f, binding = 1) readonly uniform image2DArray img;

const int AVERAGE = 0, RED_GREEN = 1, RED_CYAN = 2, RED_CYAN_COLOUR = 3;
uniform int action;
uniform bool SwapEyes;

// Only so many layers, counted from layer 0, are drawn and averaged.
uniform int Active = 3;

vec3 mean(ivec2 xy, int first, int count) {
    vec3 sum = vec3(0.0);
    for (int layer = first; layer < first + count; layer++) {
        sum += imageLoad(img, ivec3(xy, layer)).rgb;
    }
    return sum / float(count);
}

void main() {
    ivec2 xy = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(xy, imageSize(accb)))) return;

    // In stereo, the first half of the layers is the left eye's.
    int each = imageSize(img).z / 2;
    vec3 left = mean(xy, SwapEyes ? each : 0, each), right = mean(xy, SwapEyes ? 0 : each, each);
    vec3 light = mean(xy, 0, min(Active, imageSize(img).z));
    if (action == RED_GREEN) light = redGreen(left, right);
    if (action == RED_CYAN) light = redCyan(left, right);
    if (action == RED_CYAN_COLOUR) light = redCyanColour(left, right);
    imageStore(accb, xy, vec4(gamma(light), 1.0));
}
