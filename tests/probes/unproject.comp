#version 450 core
// A point's journey to the unit cube and back.
#include "probe.glsl"
#include "ch27_deferred/projection.glsl"

void main() {
    vec4 q = project(trb.vpm, question().xyz);
    answer(vec4(unproject(vpmi, q.xyz / q.w), 1.0));
}
