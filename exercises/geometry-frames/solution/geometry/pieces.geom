#version 450 core
// Runs once for each triangle. It moves the triangle, and draws a frame in its place.
#include "geometry/triangle.glsl"

layout(triangles) in;
layout(triangle_strip, max_vertices = 8) out;

uniform mat4 viewProjection;
uniform float hole = 0.6;  // the size of the hole, as a share of the triangle's

// The vertex shader's outputs arrive as arrays, with an element for each corner.
in vec3 Position[];

out vec3 Light;

const vec3 TO_LAMP = normalize(vec3(0.35, -0.45, 1.0));

// EmitVertex takes the outputs as they are now, and leaves them undefined.
void emit(vec3 position, vec3 light) {
    gl_Position = viewProjection * vec4(position, 1.0);
    Light = light;
    EmitVertex();
}

void main() {
    Triangle t = pulledApart(Position[0], Position[1], Position[2]);

    vec3 colour = mix(vec3(0.06, 0.36, 0.85), vec3(1.0, 0.45, 0.08), t.share);
    vec3 light = colour * (0.08 + 0.92 * max(dot(t.normal, TO_LAMP), 0.0));

    // Zigzag between the outside and the inside. The fourth pair is the first again.
    for (int i = 0; i < 4; i++) {
        vec3 corner = t.corners[i % 3];
        emit(corner, light);
        emit(mix(t.middle, corner, hole), light);
    }
    EndPrimitive();
}
