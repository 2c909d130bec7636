#version 450 core
// One instance is one element: a parallelogram, drawn as a strip of two triangles.

layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 alongU;
layout(location = 2) in vec3 alongV;
layout(location = 3) in mat4x3 corners;  // the radiosities B00, B10, B01 and B11
layout(location = 7) in vec2 marks;

uniform mat4 viewProjection;

out vec2 Uv;
out vec3 Position;
flat out vec3 Normal;
flat out mat4x3 Corners;
flat out vec2 Marks;
noperspective out vec3 Gouraud;

// Where small elements meet a large one's edge, rounding would open pinholes. So all overlap.
const float OVERLAP = 1e-4;

void main() {
    Uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    Uv += (2.0 * Uv - 1.0) * OVERLAP / vec2(length(alongU), length(alongV));
    Corners = corners;
    Marks = marks;
    Gouraud = corners[gl_VertexID];
    Position = origin + Uv.x * alongU + Uv.y * alongV;
    Normal = normalize(cross(alongU, alongV));
    gl_Position = viewProjection * vec4(Position, 1.0);
}
