#version 450 core
// The tessellation control shader says how finely to cut. It runs once for each control point.

layout(vertices = 4) out;

uniform float lines, segments;

in vec3 Point[];
out vec3 ControlPoint[];

void main() {
    ControlPoint[gl_InvocationID] = Point[gl_InvocationID];

    // The levels belong to the whole patch, so one of the four runs is enough to set them.
    if (gl_InvocationID == 0) {
        gl_TessLevelOuter[0] = lines;
        gl_TessLevelOuter[1] = segments;
    }
}
