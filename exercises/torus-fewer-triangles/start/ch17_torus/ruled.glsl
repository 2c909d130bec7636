// Wraps bezier.glsl, to change a point's parameters before the patch is evaluated there.
#define evaluatePatch evaluateUncollapsed
#include "ch15_teapot/bezier.glsl"
#undef evaluatePatch
#include "ch17_torus/straight.glsl"

PatchPoint evaluatePatch(int k, vec2 uv) {
    // TODO: in a straight direction, collapse all the bands but the last.
    return evaluateUncollapsed(k, uv);
}
