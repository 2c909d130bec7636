#version 450 core
// Each pixel fetches its colour from a plain picture. Moving only the vertices would not do:
// the edges between them would stay straight.
#include "rotations/warp.glsl"

layout(binding = 0) uniform sampler2D source;
uniform vec2 window;  // half the picture, on the plane z = 1

in vec2 Screen;

layout(location = 0) out vec4 out_Colour;

const vec3 BACKGROUND = vec3(27.0, 31.0, 40.0) / 255.0;

// Where the panorama's point q comes from, on the plane z = 1.
vec2 fromPanorama(vec2 q) {
    // TODO: find the point of the cylinder, and project it onto the plane z = 1.
    return q;
}

void main() {
    vec2 q = (2.0 * Screen - 1.0) * window;
    // The upper picture is drawn with lambda = 1, and stays plain.
    vec2 plain = (lambda == 1.0 ? q : fromPanorama(q)) / window;
    vec3 colour = texture(source, 0.5 + 0.5 * plain).rgb;
    bool isInside = all(lessThanEqual(abs(plain), vec2(1.001)));
    out_Colour = vec4(isInside ? colour : BACKGROUND, 1.0);
}
