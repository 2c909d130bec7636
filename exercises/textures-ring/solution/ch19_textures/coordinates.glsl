// Which part of the atlas each patch shows.

// One rectangle (s0, t0, s1, t1) for each patch. One outside the unit square means "no picture".
layout(std430, binding = 3) readonly buffer BezPatchTexCoord { vec4 txc[]; };

uniform int ColourSource;  // 2: the material, with pictures

// (s, t) for the point (u, v) of patch k, and in z whether the patch has a picture at all.
//
// That is decided here, for the whole patch, because multisampling shades pixel centres that lie
// just outside a triangle, where (s, t) would fail the test and leave specks along the seams.
vec3 textureCoordinates(int k, vec2 uv) {
    if (ColourSource != 2 || k >= txc.length()) return vec3(0.0);
    if (txc.length() == 9) {  // the ring, which has a texture to itself
        // Which third of each circle this patch covers, and how far along that third the point is.
        vec2 whole = (vec2(k / 3, k % 3) + uv) / 3.0;
        return vec3(whole, 1.0);
    }
    vec4 rectangle = txc[k];
    if (rectangle != clamp(rectangle, 0.0, 1.0)) return vec3(0.0);
    // On the teapot's body u runs down and v runs around, so s follows v and t follows u.
    return vec3(mix(rectangle.xy, rectangle.zw, uv.yx), 1.0);
}
