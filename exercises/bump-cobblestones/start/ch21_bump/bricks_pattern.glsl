// A wall of bevelled bricks as a height field, and the parallax of any height field.
#include "ch21_bump/patterns.glsl"

uniform float BrickHeight;  // B, in world units along the normal
uniform float Bevel = 0.2;  // 0.02 to 0.25

// 5 x 5 cells, each with two courses. A brick is 1/2 x 1, and every other course is staggered.
Height brickWall(vec2 uv) {
    const mat2 L = mat2(5.0, 0.0, 0.0, 5.0);
    vec2 st = fract(L * uv);
    if (st.x >= 0.5) st = vec2(st.x - 0.5, fract(st.y + 0.5));

    // TODO: the height at st, and its gradient in (s, t).
    Height h = Height(0.0, vec2(0.0));
    return inPatch(h, L);
}

// Raising a point by d n shifts it on the screen. This is the change of (u, v) that shifts it
// back, and so leads to the point of the relief that is seen here: one step of Newton's method.
vec2 parallaxStep(float d, vec3 n, vec3 pu, vec3 pv, mat4 vpm) {
    mat3x2 K = mat3x2(vpm);
    mat2 J = mat2(K * pu, K * pv);
    // On the outline the surface is seen edge-on, and J has no inverse.
    if (abs(determinant(J)) <= 1e-3 * length(J[0]) * length(J[1])) return vec2(0.0);
    return -inverse(J) * (d * (K * n));
}
