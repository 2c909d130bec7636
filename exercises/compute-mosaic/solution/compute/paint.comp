#version 450 core
// Each work group paints one tile of a mosaic, in the average colour of the glass there.
#include "common/gamma.glsl"
#include "compute/seeds.glsl"

// The program defines GROUP_SIDE before it compiles this text.
#ifndef GROUP_SIDE
#define GROUP_SIDE 8
#endif

layout(local_size_x = GROUP_SIDE, local_size_y = GROUP_SIDE) in;

layout(rgba8, binding = 0) writeonly uniform image2D picture;

const vec3 LEAD = vec3(0.002, 0.003, 0.008);

const int IN_GROUP = GROUP_SIDE * GROUP_SIDE;

// Each work group has its own copy of these.
shared vec3 colours[IN_GROUP];
shared vec3 average;

// The light that comes through the window at this point.
vec3 glassAt(vec2 point) {
    // Find the nearest seed, and the distance to the second nearest.
    int nearest = 0;
    float first = 9.0, second = 9.0;
    for (int i = 0; i < count; i++) {
        float d = distance(point, seeds[i].position);
        second = min(second, max(first, d));
        if (d < first) nearest = i;
        first = min(first, d);
    }

    // Where the two are equally far, two cells meet. Paint a dark line there, and round the rim.
    float glass = smoothstep(0.006, 0.018, min(second - first, 2.0 * (0.99 - length(point))));
    float glow = 1.0 / (1.0 + count * first * first);
    return mix(LEAD, glow * seeds[nearest].colour.rgb, glass);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec2 size = imageSize(picture);
    vec3 colour = glassAt(2.0 * (texel + 0.5) / size - 1.0);

    // Nobody may read the colours until everybody has written one.
    colours[gl_LocalInvocationIndex] = colour;
    barrier();

    // One invocation adds them up, and the others wait for it.
    if (gl_LocalInvocationIndex == 0u) {
        vec3 sum = vec3(0.0);
        for (int i = 0; i < IN_GROUP; i++) sum += colours[i];
        average = sum / IN_GROUP;
    }
    barrier();
    colour = average;

    // The work groups along the top and the right may hang over the edge.
    if (texel.x >= size.x || texel.y >= size.y) return;
    imageStore(picture, texel, vec4(gamma(colour), 1.0));
}
