#version 450 core
// A glossy ball under one lamp and a blue sky.
#include "common/gamma.glsl"
#include "ch15_teapot/transforms.glsl"

uniform vec3 colour, centre;
uniform float targetX = 0.6;  // the point that all the balls watch
uniform float targetY = 1.4;

in vec3 Position, Normal;

layout(location = 0) out vec4 out_Colour;

const vec3 UP = vec3(0.0, 1.0, 0.0);

// The columns are the right, up and forward vectors of a head that looks at the target.
mat3 aim(vec3 from, vec3 target) {
    vec3 forward = normalize(target - from);
    // UP and forward need not be at right angles, so their cross product may be short.
    vec3 right = normalize(cross(forward, UP));
    return mat3(right, cross(right, forward), forward);
}

// How much ink there is in a direction that is given along the head's own axes.
float face(vec3 d) {
    float eyes = distance(vec3(abs(d.x), d.yz), normalize(vec3(0.35, 0.3, 0.9))) - 0.15;
    float mouth = max(max(abs(length(d.xy) - 0.52) - 0.07, d.y + 0.2), -d.z);
    return 1.0 - smoothstep(-0.03, 0.03, min(eyes, mouth));
}

void main() {
    vec3 n = normalize(Normal), v = normalize(trb.eyepos.xyz - Position);
    vec3 l = normalize(vec3(-0.15, 0.7, -0.7));
    vec3 light = vec3(0.14, 0.15, 0.22) + 0.85 * max(dot(n, l), 0.0);
    float gloss = pow(max(dot(n, normalize(l + v)), 0.0), 70.0);
    mat3 axes = aim(centre, vec3(targetX, targetY, 1.5));
    // The inverse of a rotation is its transpose.
    vec3 paint = mix(colour, vec3(0.01), face(transpose(axes) * n));
    out_Colour = vec4(gamma(paint * light + 0.6 * gloss), 1.0);
}
