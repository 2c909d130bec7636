#version 450 core
// A square under the teapot, as a strip of two triangles. It feeds the teapot's fragment shader.
#include "ch15_teapot/transforms.glsl"

out GVertex {
    vec3 Colour, Position, Normal;
} Out;

const float HALF_SIDE = 1.5, HEIGHT = -0.6;

uniform float shiftX = 0.2;  // where the middle of the floor belongs
uniform float shiftY = 0.15;

mat4 translation(vec3 t) {
    // The constructor fills columns, so each line here is one column.
    return mat4(1.0, 0.0, 0.0, 0.0,
                0.0, 1.0, 0.0, 0.0,
                0.0, 0.0, 1.0, 0.0,
                t.x, t.y, t.z, 1.0);
}

mat4 scaling(float s) {
    return mat4(mat3(s));
}

void main() {
    vec2 corner = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0;
    Out.Colour = vec3(0.16, 0.22, 0.33);
    mat4 model = translation(vec3(shiftX, shiftY, HEIGHT)) * scaling(HALF_SIDE);
    vec4 world = model * vec4(corner, 0.0, 1.0);
    Out.Position = world.xyz / world.w;
    Out.Normal = vec3(0.0, 0.0, 1.0);
    gl_Position = trb.vpm * world;
}
