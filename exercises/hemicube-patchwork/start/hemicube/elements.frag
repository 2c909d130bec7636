#version 450 core
// The radiosity already holds the surface's colour and all its light, so nothing is lit here.
#include "common/gamma.glsl"

uniform float white;  // the radiosity that is shown as white
uniform bool isGouraud, hasWireframe, isTinted;

in vec2 Uv;
flat in mat4x3 Corners;
flat in vec2 Marks;  // the picked patch's factor to this one over its largest; 1 if this is it
noperspective in vec3 Gouraud;

layout(location = 0) out vec4 out_Colour;

const vec3 GOLD = vec3(0.96, 0.77, 0.39);
const vec3 SKY = vec3(0.35, 0.8, 1.0);

void main() {
    // With multisampling, a pixel's centre may lie outside the element.
    vec2 uv = clamp(Uv, 0.0, 1.0);
    vec3 bilinear = mix(mix(Corners[0], Corners[1], uv.x), mix(Corners[3], Corners[2], uv.x), uv.y);
    vec3 colour = gamma((isGouraud ? max(Gouraud, 0.0) : bilinear) / white);

    if (isTinted) colour = mix(0.45 * colour, SKY, sqrt(Marks.x));
    colour = mix(colour, GOLD, Marks.y * (isTinted ? 1.0 : 0.6));

    vec2 pixelsToEdge = min(uv, 1.0 - uv) / max(fwidth(Uv), 1e-6);
    float line = 1.0 - smoothstep(0.0, 1.0, min(pixelsToEdge.x, pixelsToEdge.y));
    if (hasWireframe) colour = mix(colour, vec3(1.0), 0.5 * line);
    out_Colour = vec4(colour, 1.0);
}
