#version 450 core
// Each range of a multi-draw call is one row or column of a net. gl_VertexID counts on from the
// start of the range, so it alone tells the strip and the place in it.
#include "ch15_teapot/transforms.glsl"
#include "ch15_teapot/patches.glsl"

uniform bool Columns;

void main() {
    int inStrip = (Columns ? bezp.vdeg : bezp.udeg) + 1;
    int inNet = (bezp.udeg + 1) * (bezp.vdeg + 1);
    int k = gl_VertexID / inNet;
    int strip = gl_VertexID % inNet / inStrip, along = gl_VertexID % inStrip;

    vec4 point = Columns ? controlPoint(k, strip, along) : controlPoint(k, along, strip);
    gl_Position = trb.vpm * (trb.mm * point);
}
