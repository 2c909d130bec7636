#version 450 core
// The mirror's four corners, which take the four corners of its texture in turn.
#include "ch15_teapot/transforms.glsl"

layout(location = 0) in vec4 in_Position;
layout(location = 0) out vec2 TexCoord;

// The reflected eye looks at the rectangle from behind, so s runs the way that it sees: towards +y.
const vec2 corners[4] = { vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 1.0), vec2(0.0, 1.0) };

void main() {
    TexCoord = corners[gl_VertexID];
    gl_Position = trb.vpm * (trb.mm * in_Position);
}
