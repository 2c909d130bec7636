#version 450 core
// Half of a Gaussian blur. Rows and then columns take 2 (2d + 1) taps in place of (2d + 1)^2.
#include "ch27_deferred/extent.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f, binding = 5) writeonly uniform image2D Out;
layout(rgba32f, binding = 6) readonly uniform image2D In;

// The weights of all the kernels, each from its middle outwards.
layout(std430, binding = 0) readonly buffer Kernels { float mgf[]; };

uniform int mgfi;  // where this kernel starts
uniform int d;     // how far it reaches
uniform int pass;  // even along rows, odd along columns

const vec4 NOTHING = vec4(0.0, 0.0, 0.0, 1.0);

vec4 getInputColour(ivec2 xy) {
    bool isInside = all(greaterThanEqual(xy, ivec2(0))) && all(lessThan(xy, imageSize(In)));
    return isInside ? imageLoad(In, xy) : NOTHING;
}

void main() {
    ivec2 xy = ivec2(gl_GlobalInvocationID.xy);
    // No light has spread further than this. Beyond it, Out stays as it was cleared.
    ivec2 spread = d * ivec2(pass / 2 + 1, (pass + 1) / 2);
    ivec2 low = extent.low - spread, high = min(extent.high + spread, imageSize(Out) - 1);
    if (any(lessThan(xy, low)) || any(greaterThan(xy, high))) return;

    // TODO: blur along the row or the column. This only copies the pixel.
    vec4 sum = getInputColour(xy);
    imageStore(Out, xy, sum);
}
