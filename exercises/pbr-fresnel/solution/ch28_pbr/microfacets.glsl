// A rough surface as a crowd of tiny mirrors. All vectors are of unit length and in the surface's
// own frame: z is the normal, and x the direction in which it was brushed.
#include "ch27_deferred/hemisphere.glsl"

const float PI = 3.141592653589793;

// Stands in for a cosine of 0 wherever one is divided by.
const float GRAZING = 1e-5;

// D is this share of Trowbridge and Reitz's distribution, and the rest of Beckmann's.
uniform float GgxShare;

// D: how densely the facets' normals lie about h, for roughnesses m.x along x and m.y along y.
float beckmann(vec3 h, vec2 m) {
    float cos2 = max(h.z * h.z, GRAZING);
    return exp(-dot(h.xy / m, h.xy / m) / cos2) / (PI * m.x * m.y * cos2 * cos2);
}

float trowbridgeReitz(vec3 h, vec2 m) {
    float spread = dot(h.xy / m, h.xy / m) + h.z * h.z;
    return 1.0 / (PI * m.x * m.y * spread * spread);
}

float distribution(vec3 h, vec2 m) {
    return (1.0 - GgxShare) * beckmann(h, m) + GgxShare * trowbridgeReitz(h, m);
}

// Facet normal i of count, spread as densely as D cos: chapter 27's spiral with other radii.
vec3 facet(int i, int count, float m, bool isGgx) {
    vec3 t = hemisphereDirection(i, count);
    float outside = t.z * t.z;  // the share of the facets that lean further
    float slope = m * sqrt(max(isGgx ? 1.0 / outside - 1.0 : -log(outside), 0.0));
    return normalize(vec3(slope * normalize(t.xy), 1.0));
}

// G / (n.v), where G is the share of a V-shaped groove that is both lit and seen. The quotient
// has a limit at the outline, where both vanish.
float maskingOverView(vec3 l, vec3 v, vec3 h) {
    float byView = 2.0 * h.z / max(abs(dot(v, h)), GRAZING);
    float byLight = 2.0 * h.z * abs(l.z) / max(abs(dot(l, h)), GRAZING);
    return min(byView, min(1.0, byLight) / max(abs(v.z), GRAZING));
}

// Schlick's F is F0 + (1 - F0) times this.
float schlick(float cosine) {
    float x = clamp(1.0 - cosine, 0.0, 1.0);
    return x * x * x * x * x;
}

// Fresnel's own F, for unpolarised light that meets a medium eta times as dense.
float fresnel(float t, float eta) {
    // Snell's law gives the cosine u of the ray that goes on inside.
    float sine2 = (1.0 - t * t) / (eta * eta);
    if (sine2 >= 1.0) return 1.0;
    float u = sqrt(1.0 - sine2);
    float rs = (t - eta * u) / (t + eta * u), rp = (eta * t - u) / (eta * t + u);
    return 0.5 * (rs * rs + rp * rp);
}

// Opposite vectors have no halfway vector, and any will do for them.
vec3 halfway(vec3 l, vec3 v) {
    vec3 sum = l + v;
    return dot(sum, sum) > 1e-12 ? normalize(sum) : vec3(0.0, 0.0, 1.0);
}
