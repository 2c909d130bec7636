#version 450 core
// Lights a point of the checkerboard.
#include "common/gamma.glsl"
#include "ch15_teapot/lights.glsl"
#include "ch15_teapot/lambert.glsl"

uniform bool UnderTeapot;

in FVertex {
    centroid vec4 WPosition;
    flat vec3 Normal;
    flat ivec2 Piece;
} In;

layout(location = 0) out vec4 out_Colour;

// The two coordinates of the point p that vary on a face with the normal n.
vec2 onFace(vec3 p, vec3 n) {
    // TODO: this suits only a level face.
    return p.xy;
}

// Squares of side 1/2, which fade to their mean before they are small enough to glitter.
float oddness(Surface s) {
    vec2 square = floor(2.0 * onFace(s.position, s.n));
    return mix(mod(square.x + square.y, 2.0), 0.5, smoothstep(3.0, 10.0, length(s.position)));
}

void main() {
    if (In.WPosition.w <= 0.0) discard;  // the horizon itself is no point of the world
    Surface s = surfaceAt(In.WPosition.xyz / In.WPosition.w, In.Normal, In.Normal);

    vec3 colour = mix(vec3(0.0, 0.25, 0.8), vec3(1.0), oddness(s));
    // A painted blot, so that the teapot does not seem to float.
    if (UnderTeapot && s.side * s.n.z > 0.5) {
        colour *= mix(0.08, 1.0, smoothstep(0.3, 0.95, length(s.position.xy + vec2(0.0, 0.12))));
    }

    vec3 L = vec3(0.0);
    for (uint i = 0u; i < light.nls; i++) {
        if (isOn(i)) L += light.ls[i].ambient + lambert(light.ls[i], incidence(light.ls[i], s));
    }
    out_Colour = vec4(gamma(colour * L), 1.0);
}
