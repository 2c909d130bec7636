#version 450 core
// Ambient occlusion's stage 1: how much of the hemisphere over each pixel's point is open, as far
// as the depth buffer can tell, and what light comes from the rest of it.
#include "ch27_deferred/gbuffer.glsl"
#include "ch27_deferred/hemisphere.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f, binding = 5) writeonly uniform image2D Out;  // the light, and the open share

// This sampler blends four texels. With only the nearest, a sloping plane would hide itself.
layout(binding = 12) uniform sampler2D depthtxt;
layout(binding = 13) uniform sampler2D outtxt;  // the direct light

uniform float ssao_radius;
uniform float Bleeding;
uniform float Darkening;  // with 1, a blocked direction takes away just its own light
// This dispatch takes every Stride-th of the NSSAO directions, starting with First.
uniform int NSSAO, First, Stride;

// What all of a pixel's probes need. It is fetched once: a software renderer reads a uniform
// anew at every use, and in the loop that would take half of the time.
struct Probing {
    vec3 p;  // the pixel's point
    mat4 toCube, toWorld;
    float radius;
};

// Whether the point one radius from p along l is just behind a visible surface, and where in the
// picture.
bool isBlocked(Probing from, vec3 l, out vec2 place) {
    vec4 projected = project(from.toCube, from.p + from.radius * l);
    place = vec2(0.0);
    if (projected.w <= 0.0) return false;
    vec3 q = projected.xyz / projected.w;
    place = clamp(q.xy, 0.0, 1.0);
    float depth = textureLod(depthtxt, place, 0.0).r;
    if (place != q.xy || q.z < depth) return false;
    vec3 blocker = unproject(from.toWorld, q);
    return distance(blocker, from.p) <= 1.5 * from.radius;
}

vec4 ssaoColour(Surface s) {
    Probing from = Probing(s.position, trb.vpm, vpmi, ssao_radius);
    ivec2 size = textureSize(outtxt, 0);
    int count = NSSAO, stride = Stride;
    float taken = 0.0, open = 0.0;
    vec3 bled = vec3(0.0);
    for (int i = First; i < count; i += stride, taken++) {
        vec3 l = aroundNormal(hemisphereDirection(i, count), s.side * s.n);
        vec2 place;
        if (isBlocked(from, l, place)) {
            bled += texelFetch(outtxt, min(ivec2(place * size), size - 1), 0).rgb;
        } else {
            open++;
        }
    }
    float counted = max(taken - Darkening * (taken - open), 0.0);
    return vec4(counted * ambientLight() + Bleeding * bled, open) / taken;
}

void main() {
    ivec2 xy = ivec2(gl_GlobalInvocationID.xy);
    if (!isInPicture(xy)) return;
    imageStore(Out, xy, materialOf(xy) < 0 ? vec4(0.0) : ssaoColour(surfaceOf(xy)));
}
