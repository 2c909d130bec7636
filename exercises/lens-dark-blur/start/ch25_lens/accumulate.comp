#version 450 core
// One operation on one pixel of the accumulator. Images, unlike samplers, can be written.
#include "common/gamma.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f, binding = 0) uniform image2D accb;
layout(rgba32f, binding = 1) readonly uniform image2D img;  // the latest rendering

const int CLEAR = 1, ADD = 2, MULT = 3, MULT_ADD = 4, GAMMA = 5;
uniform int action;
uniform float fct;

void main() {
    ivec2 xy = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(xy, imageSize(accb)))) return;

    vec4 sum = imageLoad(accb, xy);
    vec4 latest = vec4(gamma(imageLoad(img, xy).rgb), 1.0);
    switch (action) {
        case CLEAR: sum = vec4(0.0); break;
        case ADD: sum += latest; break;
        case MULT: sum *= fct; break;
        case MULT_ADD: sum += fct * latest; break;
        case GAMMA: sum = vec4(clamp(sum.rgb, 0.0, 1.0), 1.0); break;
    }
    imageStore(accb, xy, sum);
}
