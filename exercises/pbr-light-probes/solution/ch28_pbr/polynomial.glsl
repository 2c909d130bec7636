// Irradiance from 27 numbers: channel k of coefficient i is a[3 i + k].
#include "ch28_pbr/basis.glsl"

layout(std430, binding = 4) readonly buffer Irrad { float a[]; };

vec3 lightPoly(vec3 n, int start) {
    float p[9] = basis(n);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 9; i++) {
        int at = start + 3 * i;
        sum += p[i] * vec3(a[at], a[at + 1], a[at + 2]);
    }
    return max(sum, 0.0);
}

// Blends what the eight probes around a point say.
vec3 probedLight(vec3 position, vec3 n) {
    vec3 place = 2.0 * clamp((position - PROBES_LOW) / (PROBES_HIGH - PROBES_LOW), 0.0, 1.0);
    ivec3 low = min(ivec3(place), 1);
    vec3 sum = vec3(0.0);
    for (int corner = 0; corner < 8; corner++) {
        ivec3 cell = low + (ivec3(corner) >> ivec3(0, 1, 2) & 1);
        vec3 near = 1.0 - abs(place - vec3(cell));
        sum += near.x * near.y * near.z * lightPoly(n, probeStart(cell));
    }
    return sum;
}
