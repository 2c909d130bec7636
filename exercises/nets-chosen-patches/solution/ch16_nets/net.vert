#version 450 core
// One line of two vertices is drawn once for each segment of each net.
#include "ch15_teapot/transforms.glsl"
#include "ch16_nets/segments.glsl"

// The patches whose nets are shown, both included.
uniform int first = 12;
uniform int last = 19;

void main() {
    // A rational point is not divided by its weight here: the perspective division does that.
    gl_Position = trb.vpm * (trb.mm * segmentEnd(gl_InstanceID, gl_VertexID));

    // A line with both ends beyond the same side of the view is clipped away.
    int inNet = (bezp.vdeg + 1) * bezp.udeg + (bezp.udeg + 1) * bezp.vdeg;
    int k = gl_InstanceID / inNet;
    if (k < first || k > last) gl_Position = vec4(2.0, 0.0, 0.0, 1.0);
}
