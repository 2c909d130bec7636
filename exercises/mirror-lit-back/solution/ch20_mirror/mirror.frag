#version 450 core
// One side of the mirror shows what the reflected eye saw, and the other is wooden.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"
#include "ch18_lighting/blinn_phong.glsl"

layout(binding = 1) uniform sampler2D tex;
uniform vec3 tint;

layout(location = 0) in vec2 TexCoord;
layout(location = 1) in vec3 Position;
layout(location = 0) out vec4 out_Colour;

const vec3 NORMAL = vec3(1.0, 0.0, 0.0);  // of the back
const vec4 DARK = vec4(0.0, 0.0, 0.0, 1.0);
const Material WOOD = Material(DARK, DARK, vec3(0.45, 0.16, 0.05), vec3(0.5), 50.0, 2.0, 5.0);

uniform float LampHeight = 0.4;

// A small lamp just behind the mirror.
LSPar theLamp() {
    vec4 position = vec4(2.2, -0.3, LampHeight, 1.0);
    return LSPar(position, vec3(0.04), vec3(1.0, 0.9, 0.7), vec3(0.5, 0.0, 1.0));
}

// The gamma-encoded colour of the mirror's back.
vec3 back() {
    // The back is flat, so its normal serves as the triangle's normal too.
    Surface s = surfaceAt(Position, NORMAL, NORMAL);
    LSPar lamp = theLamp();
    Incidence i = incidence(lamp, s);
    vec3 L = WOOD.diffref * (lamp.ambient + lambert(lamp, i));
    L += lamp.direct * blinnPhong(WOOD, s, i);
    return gamma(L);
}

void main() {
    // The mirror pass has applied lighting and gamma already.
    vec3 reflection = tint * texture(tex, TexCoord).rgb;
    // The corners run counter-clockwise as seen from behind, so the rear is OpenGL's front.
    out_Colour = vec4(gl_FrontFacing ? back() : reflection, 1.0);
}
