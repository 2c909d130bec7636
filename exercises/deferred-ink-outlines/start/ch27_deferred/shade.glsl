// Lights one pixel of the G-buffer, however many triangles were drawn over it.
#include "ch26_lamps/night.glsl"
#include "ch27_deferred/halo.glsl"
#include "ch27_deferred/varnish.glsl"

uniform bool DirectOnly;  // ambient occlusion's stage 0, which leaves the rest to compose.comp
uniform bool Varnished, Stars;

const vec3 INK = vec3(0.0);
uniform float Crease = 0.6;  // normals whose dot product is less than this meet in a crease
uniform float Gap = 0.04;    // a neighbour further than this from a pixel's plane is apart from it

// Whether a line of ink passes through this pixel, which is not part of the background.
bool isOutline(ivec2 xy) {
    // TODO: compare this pixel with its neighbours to the right and above.
    return false;
}

vec3 shade(ivec2 xy) {
    int mtn = materialOf(xy);
    vec3 L = vec3(0.0);
    if (mtn >= 0) {
        Surface s = surfaceOf(xy);
        vec3 ambient = DirectOnly ? vec3(0.0) : ambientLight();
        L = mat.mat[mtn].emission0.rgb + reflectanceOf(xy, mtn) * (ambient + directLight(s));
        if (Varnished) L += varnish(s);
        if (isOutline(xy)) L = INK;
    } else if (Stars) {
        L = nightSky(normalize(calcPosition(xy, 1.0) - trb.eyepos.xyz));
    }
    return DirectOnly ? L : withHalo(xy, L);
}
