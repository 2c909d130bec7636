#version 450 core
// One operation on one pixel of the accumulator. Images, unlike samplers, can be written.
#include "common/gamma.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f, binding = 0) uniform image2D accb;
layout(rgba32f, binding = 1) readonly uniform image2D img;  // the latest rendering

const int CLEAR = 1, ADD = 2, MULT = 3, MULT_ADD = 4, GAMMA = 5;
uniform int action;
uniform float fct;

uniform float Boost = 40.0;  // 0 to 100
const vec3 LUMINANCE = vec3(0.2126, 0.7152, 0.0722);

void main() {
    ivec2 xy = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(xy, imageSize(accb)))) return;

    vec4 sum = imageLoad(accb, xy);
    switch (action) {
        case CLEAR: sum = vec4(0.0); break;
        case ADD: {
            // The alpha channel adds up the weights.
            vec3 light = imageLoad(img, xy).rgb;
            float y = dot(light, LUMINANCE), weight = 1.0 + Boost * y * y;
            sum += weight * vec4(light, 1.0);
            break;
        }
        case MULT: sum *= fct; break;
        case MULT_ADD: sum += fct * imageLoad(img, xy); break;
        // MULT has scaled the colour and the weights alike, so it cancels out.
        case GAMMA: sum = vec4(gamma(sum.rgb / sum.a), 1.0); break;
    }
    imageStore(accb, xy, sum);
}
