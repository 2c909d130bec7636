// The last step of every mode: the halo goes over the lit colour.
#include "ch27_deferred/gbuffer.glsl"

layout(rgba32f, binding = 6) readonly uniform image2D glow;  // a is the nearest emitter's depth

uniform float glowfct;  // 0 when there is no halo to read
uniform bool obscgl;    // whether what is nearer than the emitter hides its halo

const vec3 FLAME = vec3(0.8, 0.5, 0.2);  // the halo's light in its middle
uniform float Sigma = 0.12;              // the halo's width, in metres

// The candle's halo at this pixel, whether or not the flame is in view.
vec3 billboard(ivec2 xy) {
    vec3 flame = light.ls[2].position.xyz, eye = trb.eyepos.xyz;
    vec3 ray = normalize(calcPosition(xy, 0.5) - eye);
    // TODO: find where the ray meets the billboard, and how bright the halo is there.
    return vec3(0.0);
}

vec3 withHalo(ivec2 xy, vec3 L) {
    if (isOn(2u)) L += billboard(xy);
    if (glowfct > 0.0) {
        vec4 halo = imageLoad(glow, xy);
        // The background's depth is 1, so it hides nothing.
        if (!obscgl || depthOf(xy) >= halo.a) L += glowfct * halo.rgb;
    }
    // What is brighter than white must not outweigh the other samples of its pixel.
    return mix(L, vec3(1.0), greaterThan(L, vec3(1.0)));
}
