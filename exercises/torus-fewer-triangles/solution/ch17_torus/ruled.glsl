// Wraps bezier.glsl. In a straight direction every parameter below 1 becomes 0, so the last band
// of triangles stretches over the whole patch and the others collapse.
#define evaluatePatch evaluateUncollapsed
#include "ch15_teapot/bezier.glsl"
#undef evaluatePatch
#include "ch17_torus/straight.glsl"

PatchPoint evaluatePatch(int k, vec2 uv) {
    return evaluateUncollapsed(k, mix(uv, floor(uv), isStraight()));
}
