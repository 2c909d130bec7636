#version 450 core
// One operation on one pixel of the accumulator. Images, unlike samplers, can be written.
#include "common/gamma.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f, binding = 0) uniform image2D accb;
layout(rgba32f, binding = 1) readonly uniform image2D img;  // the latest rendering

const int CLEAR = 1, ADD = 2, MULT = 3, MULT_ADD = 4, GAMMA = 5;
uniform int action;
uniform float fct;

uniform float Spread = 0.8;  // 0 to 2

// The colour of pixel xy, from the mean of the light in its renderings.
vec3 developed(vec3 mean, ivec2 xy) {
    // From the picture's middle to the pixel's, in halves of the picture's height on both axes.
    vec2 size = vec2(imageSize(accb));
    vec2 offset = (vec2(xy) + 0.5 - 0.5 * size) / (0.5 * size.y);
    // The squared cosine is 1 / (1 + the squared tangent).
    float cos2 = 1.0 / (1.0 + Spread * Spread * dot(offset, offset));
    // It is light that is lost, so gamma comes afterwards.
    return gamma(mean * cos2 * cos2);
}

void main() {
    ivec2 xy = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(xy, imageSize(accb)))) return;

    vec4 sum = imageLoad(accb, xy);
    switch (action) {
        case CLEAR: sum = vec4(0.0); break;
        case ADD: sum += imageLoad(img, xy); break;
        case MULT: sum *= fct; break;
        case MULT_ADD: sum += fct * imageLoad(img, xy); break;
        case GAMMA: sum = vec4(developed(sum.rgb, xy), 1.0); break;
    }
    imageStore(accb, xy, sum);
}
