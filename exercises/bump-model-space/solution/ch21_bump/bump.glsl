// Lights the surface p as if it were p + d r, without moving it.
#include "ch15_teapot/transforms.glsl"
#include "ch21_bump/patterns.glsl"

uniform int NormalSource;  // 0: smooth; 1: square grid; 2: hexagonal grid
uniform bool ModifyDepth;

Height heightAt(vec2 uv) {
    switch (NormalSource) {
        case 1: return squareGrid(uv);
        case 2: return hexagonalGrid(uv);
        default: return Height(0.0, vec2(0.0));
    }
}

// Where a height of 1 in the object's own space moves a point, in the world.
vec3 raised(vec3 n) {
    // Normals go to the world by the inverse transpose, so they come back by the transpose.
    mat3 M = mat3(trb.mm);
    vec3 own = normalize(transpose(M) * n);
    // A step along that normal is a difference of points, and goes to the world as points do.
    return M * own;
}

// The derivatives of p + d r are pu + d_u r and pv + d_v r, but for a small term in those of r.
vec3 perturbedNormal(Height h, vec3 n, vec3 pu, vec3 pv) {
    if (NormalSource == 0) return n;
    vec3 r = raised(n);
    vec3 normal = cross(pu + h.gradient.x * r, pv + h.gradient.y * r);
    // At a pole pv vanishes, and in a pixel whose middle lies just past it pv points backwards.
    return dot(normal, n) > 1e-10 ? normalize(normal) : n;
}

// About how much deeper p + d r lies than p. The fragment's w is 1 / W of its clip coordinates.
float depthCorrection(Height h, vec3 n, mat4 vpm) {
    if (!ModifyDepth) return 0.0;
    return 0.5 * h.d * (vpm * vec4(raised(n), 0.0)).z * gl_FragCoord.w;
}

float depthCorrection(Height h, vec3 n) {
    return depthCorrection(h, n, trb.vpm);
}
