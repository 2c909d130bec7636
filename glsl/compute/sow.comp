#version 450 core
// Each invocation places one seed, as a sunflower does: each a little further out, and turned on.
#include "compute/seeds.glsl"

layout(local_size_x = 64) in;

uniform float angle, twist;  // in radians

void main() {
    int i = int(gl_GlobalInvocationID.x);

    // The last work group may have more invocations than there are seeds left.
    if (i >= count) return;

    float radius = sqrt((i + 0.5) / count);
    float turn = angle + i * twist;
    seeds[i].position = 0.92 * radius * vec2(cos(turn), sin(turn));

    // From gold in the middle, through red, to blue at the rim. Every third seed is paler.
    vec3 colour = mix(vec3(1.0, 0.7, 0.1), vec3(0.85, 0.08, 0.06), smoothstep(0.1, 0.65, radius));
    colour = mix(colour, vec3(0.04, 0.2, 0.8), smoothstep(0.6, 0.95, radius));
    seeds[i].colour = vec4(i % 3 == 0 ? mix(colour, vec3(1.0), 0.12) : colour, 1.0);
}
