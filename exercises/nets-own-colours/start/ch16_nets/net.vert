#version 450 core
// One line of two vertices is drawn once for each segment of each net.
#include "ch15_teapot/transforms.glsl"
#include "ch16_nets/segments.glsl"

void main() {
    // TODO: Hand the patch's number to the fragment shader.

    // A rational point is not divided by its weight here: the perspective division does that.
    gl_Position = trb.vpm * (trb.mm * segmentEnd(gl_InstanceID, gl_VertexID));
}
