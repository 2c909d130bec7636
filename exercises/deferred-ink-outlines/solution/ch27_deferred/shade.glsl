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
    Surface s = surfaceOf(xy);
    for (int k = 0; k < 2; k++) {
        ivec2 next = xy + ivec2(1 - k, k);
        if (!isInPicture(next)) continue;
        if (materialOf(next) != materialOf(xy)) return true;
        Surface other = surfaceOf(next);
        if (dot(s.side * s.n, other.side * other.n) < Crease) return true;
        // Measured along the normal, a plane has no gaps, however steeply it is seen.
        if (abs(dot(other.position - s.position, s.n)) > Gap) return true;
    }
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
