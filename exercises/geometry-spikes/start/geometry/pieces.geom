#version 450 core
// Runs once for each triangle. It moves the triangle, and builds a spike on it.
#include "geometry/triangle.glsl"

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

uniform mat4 viewProjection;
uniform float spike = 0.3;  // the height of a tip above its triangle

// The vertex shader's outputs arrive as arrays, with an element for each corner.
in vec3 Position[];

out vec3 Light;

const vec3 TO_LAMP = normalize(vec3(0.35, -0.45, 1.0));

// The light that a face of this colour sends back. The normal must have length 1.
vec3 lit(vec3 colour, vec3 normal) {
    return colour * (0.08 + 0.92 * max(dot(normal, TO_LAMP), 0.0));
}

void main() {
    Triangle t = pulledApart(Position[0], Position[1], Position[2]);

    vec3 colour = mix(vec3(0.06, 0.36, 0.85), vec3(1.0, 0.45, 0.08), t.share);

    // TODO: Emit the three sides of a pyramid, in place of the triangle that it stands on.
    for (int i = 0; i < 3; i++) {
        gl_Position = viewProjection * vec4(t.corners[i], 1.0);
        Light = lit(colour, t.normal);
        EmitVertex();
    }
    EndPrimitive();
}
