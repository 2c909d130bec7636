#version 450 core
// The fixed pipeline's work at a fragment: stipples, texture, fog, coverage and the alpha test.
#include "alpha.glsl"
#include "block.glsl"
#include "fog.glsl"

layout(binding = 0) uniform sampler2D image;
uniform bool isFlat, isAffine, fogsVertices, hasMask, isSmooth, isIndexed;
uniform int samples;  // along each side of a pixel, for a smooth polygon; otherwise 0
uniform int linePattern, lineFactor;
uniform int environment;  // no texture, GL_MODULATE, GL_DECAL, GL_BLEND
uniform vec4 environmentColour, fogColour;
uniform ivec2 clamps;     // whether s and t wrap by GL_CLAMP

in Varyings {
#include "varyings.glsl"
} In;
layout(location = 0) out vec4 out_Colour[2];  // GL_FRONT_AND_BACK is two draw buffers

vec4 shade() {
    // In.flatFront and In.flatBack are declared flat.
    if (gl_FrontFacing)
        return isFlat ? In.flatFront : In.front;
    return isFlat ? In.flatBack : In.back;
}

bool isStippledOut() {
    // Along a line, the lowest bit comes first.
    int count = int(max(In.pen.z + 0.01, 0.0));
    int bit = (count / lineFactor) & 15;
    if ((linePattern >> bit & 1) == 0) return true;
    // In a polygon's row, the highest is leftmost.
    ivec2 at = ivec2(gl_FragCoord.xy) & 31;
    uint row = state.stippleRows[at.y / 4][at.y % 4];
    return hasMask && (row >> 31 - at.x & 1u) == 0u;
}

vec4 texel() {
    vec4 strq = isAffine ? In.affineCoordinates
                         : In.coordinates;
    vec2 st = strq.st / strq.q;
    // GL_CLAMP: the sampler adds the border's share.
    vec2 held = clamp(st, 0.0, 1.0);
    return texture(image, mix(st, held, bvec2(clamps)));
}

vec4 textured(vec4 f, vec4 t) {
    if (environment == 1) return f * t;  // MODULATE
    if (environment == 2)                // DECAL
        return vec4(mix(f.rgb, t.rgb, t.a), f.a);
    vec3 c = environmentColour.rgb;      // BLEND
    return vec4(mix(f.rgb, c, t.rgb), f.a * t.a);
}

float coverage() {
    // pen.xy leads here from the middle, in pixels.
    float radius = In.pen.w, away = length(In.pen.xy);
    return clamp(radius + 0.5 - away, 0.0, 1.0);
}

float polygonCoverage() {
    // Barycentric coordinates, and their slopes.
    vec3 b = vec3(In.pen.zw, 1 - In.pen.z - In.pen.w);
    mat2x3 slopes = mat2x3(dFdx(b), dFdy(b));
    float inside = 0.0, n = float(samples);
    for (int i = 0; i < samples * samples; i++) {
        vec2 at = vec2(i % samples, i / samples);
        vec3 there = b + slopes * ((at + .5) / n - .5);
        inside += float(step(0.0, there) == vec3(1));
    }
    return samples == 0 ? 1.0 : inside / (n * n);
}

vec4 storedIndex(float index) {
    // The interpolated index is rounded, and its
    // low bits go into the red channel. A last
    // pass fetches palette[index] for each pixel.
    int whole = int(floor(index + 0.5)) & 255;
    return vec4(whole / 255.0, 0.0, 0.0, 1.0);
}

void main() {
    vec4 colour = shade();
    if (environment != 0) colour = textured(colour, texel());
    float clear = fogsVertices ? In.haze.y : clearness(In.haze.x);
    colour.rgb = mix(fogColour.rgb, colour.rgb, clear);
    float covered = isSmooth ? coverage() : 1.0;
    covered *= polygonCoverage();
    colour.a *= covered;
    if (covered == 0.0 || isStippledOut() || !passesAlphaTest(colour.a)) discard;
    out_Colour[0] = out_Colour[1] = isIndexed ? storedIndex(colour.r) : colour;
}
