#version 450 core
// One side of the mirror shows what the reflected eye saw, and the other is grey.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"

layout(binding = 1) uniform sampler2D tex;
uniform vec3 tint;

layout(location = 0) in vec2 TexCoord;
layout(location = 0) out vec4 out_Colour;

const float DECODE = 563.0 / 256.0;       // the power that undoes gamma()
const vec3 DIRT = vec3(0.9, 0.45, 0.12);  // its diffuse colour
const vec3 NORMAL = vec3(-1.0, 0.0, 0.0);

uniform float Grime = 0.9;

// The share of the glass that dirt covers near a point, from 0 to 1.
float coverage(vec2 st) {
    float smears = sin(19.0 * st.x + 3.0 * sin(11.0 * st.y)) * sin(14.0 * st.y + 5.0 * st.x);
    return Grime * smoothstep(0.0, 1.0, 0.5 * smears + 1.3 * length(st - 0.5) - 0.2);
}

// The light that the dirt sends to the eye.
vec3 litDirt() {
    vec3 L = vec3(0.0);
    for (uint i = 0u; i < light.nls; i++) {
        if ((light.mask & (1u << i)) == 0u) continue;
        float cosine = max(dot(NORMAL, normalize(light.ls[i].position.xyz)), 0.0);
        L += light.ls[i].ambient + cosine * light.ls[i].direct;
    }
    return DIRT * L;
}

void main() {
    // The mirror pass has applied lighting and gamma already.
    vec3 reflection = tint * texture(tex, TexCoord).rgb;
    // TODO: put the dirt on the glass.
    // The corners run counter-clockwise as seen from behind, so the rear is OpenGL's front.
    out_Colour = vec4(gl_FrontFacing ? vec3(0.3) : reflection, 1.0);
}
