#version 450 core
// Runs once for each triangle. It moves the triangle, and lights it by the triangle's own normal.
#include "geometry/triangle.glsl"

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

uniform mat4 viewProjection;

// The vertex shader's outputs arrive as arrays, with an element for each corner.
in vec3 Position[];

out vec3 Light;

const vec3 TO_LAMP = normalize(vec3(0.35, -0.45, 1.0));

void main() {
    Triangle t = pulledApart(Position[0], Position[1], Position[2]);

    vec3 colour = mix(vec3(0.06, 0.36, 0.85), vec3(1.0, 0.45, 0.08), t.share);
    vec3 light = colour * (0.08 + 0.92 * max(dot(t.normal, TO_LAMP), 0.0));

    for (int i = 0; i < 3; i++) {
        // EmitVertex takes the outputs as they are now, and leaves them undefined.
        gl_Position = viewProjection * vec4(t.corners[i], 1.0);
        Light = light;
        EmitVertex();
    }
    EndPrimitive();
}
