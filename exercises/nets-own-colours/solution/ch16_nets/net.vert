#version 450 core
// One line of two vertices is drawn once for each segment of each net.
#include "ch15_teapot/transforms.glsl"
#include "ch16_nets/segments.glsl"

// An integer cannot be interpolated, so it must be flat.
flat out int NetNumber;

void main() {
    int inNet = (bezp.vdeg + 1) * bezp.udeg + (bezp.udeg + 1) * bezp.vdeg;
    NetNumber = gl_InstanceID / inNet;

    // A rational point is not divided by its weight here: the perspective division does that.
    gl_Position = trb.vpm * (trb.mm * segmentEnd(gl_InstanceID, gl_VertexID));
}
