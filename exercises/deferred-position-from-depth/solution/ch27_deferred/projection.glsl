// Between the world and the unit cube, whose x and y cross the picture and whose z is the depth.
#include "ch15_teapot/transforms.glsl"

uniform mat4 vpmi;  // the inverse of trb.vpm

// Divide by w, which is positive in front of the eye.
vec4 project(mat4 vpm, vec3 position) {
    vec4 clip = vpm * vec4(position, 1.0);
    return vec4(0.5 * (clip.xyz + clip.w), clip.w);
}

vec3 unproject(mat4 inverse_vpm, vec3 q) {
    vec4 position = inverse_vpm * vec4(2.0 * q - 1.0, 1.0);
    return position.xyz / position.w;
}
