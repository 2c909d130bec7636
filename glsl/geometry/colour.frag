#version 450 core
// The geometry shader has worked out the light. Only the gamma is left.
#include "common/gamma.glsl"

in vec3 Light;

layout(location = 0) out vec4 out_Colour;

void main() {
    out_Colour = vec4(gamma(Light), 1.0);
}
