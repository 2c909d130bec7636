// A supplement that wraps bump.glsl: the heights come from a texture, not from a formula.
#include "ch21_bump/bump.glsl"

layout(binding = 2) uniform sampler2D heights;  // 0 is the ground, and 1 the full height
uniform float MapHeight;                        // that full height, in world units along the normal

// There is no formula to differentiate, so each slope is the difference of two nearby heights,
// divided by the distance between them. For the mark, see bricks_patches.glsl.
Height storedHeightAt(vec2 uv, float mark) {
    // The map lies as the pictures do: u runs down it, and v from right to left.
    vec2 st = 1.0 - uv.yx;
    // The mip level comes from the neighbouring fragments, so it is found before any of them leaves.
    float level = textureQueryLod(heights, st).x;
    if (NormalSource == 0 || abs(mark - 0.5) < 1.0) return Height(0.0, vec2(0.0));

    // The two heights lie one texel of that level apart.
    vec2 texel = exp2(level) / vec2(textureSize(heights, 0));
    vec2 ds = vec2(0.5 * texel.s, 0.0), dt = vec2(0.0, 0.5 * texel.t);
    float byS = textureLod(heights, st + ds, level).r - textureLod(heights, st - ds, level).r;
    float byT = textureLod(heights, st + dt, level).r - textureLod(heights, st - dt, level).r;
    vec2 slopes = vec2(byS, byT) / texel;
    // The chain rule: t falls as u grows, and s falls as v grows.
    return Height(MapHeight * textureLod(heights, st, level).r, -MapHeight * slopes.ts);
}

// A macro is expanded in main(), where the fragment's inputs are known.
#define heightAt(uv) storedHeightAt(uv, In.TexCoord.z)
