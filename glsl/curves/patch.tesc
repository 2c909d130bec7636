#version 450 core
// A square has six levels: one for each edge, and two for its inside.

layout(vertices = 16) out;

uniform float inner, outer, front;

in vec3 Point[];
out vec3 ControlPoint[];

void main() {
    ControlPoint[gl_InvocationID] = Point[gl_InvocationID];

    if (gl_InvocationID == 0) {
        gl_TessLevelInner[0] = inner;  // along u
        gl_TessLevelInner[1] = inner;  // along v
        gl_TessLevelOuter[0] = outer;  // the edge u = 0
        gl_TessLevelOuter[1] = front;  // the edge v = 0
        gl_TessLevelOuter[2] = outer;  // the edge u = 1
        gl_TessLevelOuter[3] = outer;  // the edge v = 1
    }
}
