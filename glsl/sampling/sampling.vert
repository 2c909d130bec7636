#version 450 core
// Places a corner of the square, and passes on its texture coordinates.

uniform mat4 modelViewProjection;
uniform float repeats;

layout(location = 0) in vec2 in_Position;
layout(location = 1) in vec2 in_TexCoord;

out vec2 TexCoord;

void main() {
    // The coordinates spread out from the middle, so 0 to 1 is always the middle tile.
    TexCoord = 0.5 + repeats * (in_TexCoord - 0.5);
    gl_Position = modelViewProjection * vec4(in_Position, 0.0, 1.0);
}
