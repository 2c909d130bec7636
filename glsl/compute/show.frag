#version 450 core
// Shows the image. To a fragment shader it is a texture like any other.

layout(binding = 0) uniform sampler2D picture;

in vec2 Screen;

layout(location = 0) out vec4 out_Colour;

void main() {
    out_Colour = texture(picture, Screen);
}
