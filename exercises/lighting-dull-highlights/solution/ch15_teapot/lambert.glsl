// Lambert's model of a matt surface. Include a chapter's lights.glsl first.
#include "transforms.glsl"

// The point being shaded. The vectors have unit length.
struct Surface {
    vec3 position;
    vec3 n;      // the normal
    vec3 v;      // towards the eye
    float side;  // +1 if the eye is on the side that the normal points to, -1 if not
};

// Both sides of a surface are lit. The triangle's normal t tells which one we see, because near
// the outline an interpolated normal can face the wrong way.
Surface surfaceSeenFrom(vec3 eye, vec3 position, vec3 normal, vec3 t) {
    vec3 v = normalize(eye - position);
    // A blend of unit vectors is shorter than 1, and a high power magnifies the shortfall.
    return Surface(position, normalize(normal), v, dot(v, t) > 0.0 ? 1.0 : -1.0);
}

Surface surfaceAt(vec3 position, vec3 normal, vec3 t) {
    return surfaceSeenFrom(trb.eyepos.xyz, position, normal, t);
}

bool isOn(uint i) {
    return (light.mask & (1u << i)) != 0u;
}

// How a light falls on a point.
struct Incidence {
    vec3 l;        // the unit vector towards the light
    float cosine;  // of the angle to the normal, or 0 if the light is behind the visible side
    float att;     // what distance leaves of the light
};

Incidence incidence(LSPar source, Surface s) {
    vec3 l = source.position.xyz;
    float att = 1.0;
    if (source.position.w != 0.0) {
        l = l / source.position.w - s.position;
        float r = length(l);
        att = 1.0 / dot(source.attenuation, vec3(1.0, r, r * r));
    }
    l = normalize(l);
    return Incidence(l, max(s.side * dot(l, s.n), 0.0), att);
}

// The direct light that a white matt surface sends back, the same in every direction.
vec3 lambert(LSPar source, Incidence i) {
    return i.att * i.cosine * source.direct;
}
