#version 450 core
// A rectangle of pixels, as a strip of two triangles.

uniform vec4 target;  // two corners, in shares of the viewport
uniform float depth;

out vec2 Source;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    Source = corner;
    gl_Position = vec4(2.0 * mix(target.xy, target.zw, corner) - 1.0, depth, 1.0);
}
