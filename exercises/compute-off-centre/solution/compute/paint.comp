#version 450 core
// Each invocation paints one texel in the colour of the nearest seed.
#include "common/gamma.glsl"
#include "compute/seeds.glsl"

// The program defines GROUP_SIDE before it compiles this text.
#ifndef GROUP_SIDE
#define GROUP_SIDE 8
#endif

layout(local_size_x = GROUP_SIDE, local_size_y = GROUP_SIDE) in;

layout(rgba8, binding = 0) writeonly uniform image2D picture;

uniform bool showsGroups;

const vec3 LEAD = vec3(0.002, 0.003, 0.008);

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec2 size = imageSize(picture);

    // The work groups along the top and the right may hang over the edge.
    if (texel.x >= size.x || texel.y >= size.y) return;

    vec2 point = 2.0 * (texel + 0.5) / size - 1.0;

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
    vec3 colour = mix(LEAD, glow * seeds[nearest].colour.rgb, glass);

    if (showsGroups && (gl_WorkGroupID.x + gl_WorkGroupID.y) % 2 == 1) colour = 0.3 * colour + 0.01;

    imageStore(picture, texel, vec4(gamma(colour), 1.0));
}
