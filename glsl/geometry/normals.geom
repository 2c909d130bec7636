#version 450 core
// Takes a triangle, and draws lines in its place: one from its middle, or one from each corner.
#include "geometry/triangle.glsl"

layout(triangles) in;
layout(line_strip, max_vertices = 6) out;

uniform mat4 viewProjection;
uniform float lineLength;
uniform bool atVertices;

in vec3 Position[], Normal[];

out vec3 Light;

void emitLine(vec3 from, vec3 direction) {
    gl_Position = viewProjection * vec4(from, 1.0);
    Light = vec3(0.5);
    EmitVertex();

    gl_Position = viewProjection * vec4(from + lineLength * direction, 1.0);
    Light = vec3(1.0);
    EmitVertex();

    // Without this, the next line would be joined to this one.
    EndPrimitive();
}

void main() {
    Triangle t = pulledApart(Position[0], Position[1], Position[2]);

    if (atVertices) {
        for (int i = 0; i < 3; i++) emitLine(t.corners[i], Normal[i]);
    } else {
        emitLine(t.middle, t.normal);
    }
}
