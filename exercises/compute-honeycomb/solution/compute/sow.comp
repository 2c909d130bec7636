#version 450 core
// Each invocation places one seed, in the rows of a honeycomb.
#include "compute/seeds.glsl"

layout(local_size_x = 64) in;

uniform float angle;  // in radians

void main() {
    int i = int(gl_GlobalInvocationID.x);

    // The last work group may have more invocations than there are seeds left.
    if (i >= count) return;

    // The seeds fill a square of side x side places, or as much of it as they can.
    int side = 1;
    while (side * side < count) side++;
    float gap = 2.0 / side;

    // The quotient counts the full rows before this seed. The remainder is its place in its own.
    int row = i / side, column = i % side;
    float shift = row % 2 == 0 ? 0.25 : 0.75;
    vec2 place = gap * vec2(column + shift, row + 0.5) - 1.0;

    seeds[i].position = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * place;
    float radius = length(place);

    // From gold in the middle, through red, to blue at the rim. Every third seed is paler.
    vec3 colour = mix(vec3(1.0, 0.7, 0.1), vec3(0.85, 0.08, 0.06), smoothstep(0.1, 0.65, radius));
    colour = mix(colour, vec3(0.04, 0.2, 0.8), smoothstep(0.6, 0.95, radius));
    seeds[i].colour = vec4(i % 3 == 0 ? mix(colour, vec3(1.0), 0.12) : colour, 1.0);
}
