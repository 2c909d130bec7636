#version 450 core
// Takes a vertex only as far as the world. The geometry shader will do the projection.

uniform mat4 model;

layout(location = 0) in vec3 in_Position;
layout(location = 1) in vec3 in_Normal;

out vec3 Position, Normal;

void main() {
    Position = (model * vec4(in_Position, 1.0)).xyz;
    // This model matrix only turns, so it is its own normal matrix.
    Normal = mat3(model) * in_Normal;
}
