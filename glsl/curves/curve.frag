#version 450 core
// The curve goes from gold at its start to orange at its end.

in float T;

layout(location = 0) out vec4 out_Colour;

void main() {
    out_Colour = vec4(mix(vec3(1.0, 0.85, 0.4), vec3(1.0, 0.55, 0.2), T), 1.0);
}
