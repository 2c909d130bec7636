#version 450 core
// Cuts a triangle down to what the eye can see at any distance, and emits that in three pieces.
#include "ch15_teapot/transforms.glsl"
#include "ch19_infinity/polygon.glsl"

// The polygon has up to 7 vertices. Its near and far pieces share those, and gain 2 each.
layout(triangles) in;
layout(triangle_strip, max_vertices = 18) out;

uniform bool Flatten;
uniform float Reach = 1.0;  // how far the cube reaches past the origin

out FVertex {
    centroid vec4 WPosition;
    flat vec3 Normal;
    flat ivec2 Piece;  // -1 near, 0 between, 1 far; and the triangle's number
} Out;

// The flattened pieces start a little inside the frustum, which closes cracks, and lie a hair
// inside it, where rounding cannot push them out.
const float OVERLAP = 0.999, FLAT_DEPTH = 0.999999;

// A half-space of clip coordinates, as one of the world's.
vec4 inWorld(float x, float y, float z, float w) {
    return vec4(x, y, z, w) * trb.vpm;
}

// The book's OutputTrStrip. The order 0, 1, k - 1, 2, k - 2, ... keeps the polygon's winding.
void emit(Polygon polygon, vec3 normal, int piece) {
    if (polygon.count < 3) return;
    for (int i = 0; i < polygon.count; i++) {
        vec4 P = polygon.p[i % 2 == 1 ? (i + 1) / 2 : (polygon.count - i / 2) % polygon.count];
        vec4 clip = trb.vpm * P;
        if (piece != 0) clip.z = float(piece) * FLAT_DEPTH * clip.w;
        gl_Position = clip;
        Out.WPosition = P;
        Out.Normal = normal;
        Out.Piece = ivec2(piece, gl_PrimitiveIDIn);
        EmitVertex();
    }
    EndPrimitive();
}

void main() {
    // Each face joins the corner to the far ends of two of the cube's three edges.
    if (gl_PrimitiveIDIn == 3) return;
    const vec4 ends[3] = vec4[](vec4(1, 0, 0, 0), vec4(0, -1, 0, 0), vec4(0, 0, -1, 0));
    vec4 a = vec4(-Reach, Reach, 0.0, 1.0);
    vec4 b = ends[gl_PrimitiveIDIn], c = ends[(gl_PrimitiveIDIn + 1) % 3];
    vec3 normal = normalOf(a, b, c);

    // The frustum's four sides, with no near and no far plane.
    Polygon seen = triangleOf(a, b, c);
    seen = clipped(seen, inWorld(1, 0, 0, 1));
    seen = clipped(seen, inWorld(-1, 0, 0, 1));
    seen = clipped(seen, inWorld(0, 1, 0, 1));
    seen = clipped(seen, inWorld(0, -1, 0, 1));

    emit(seen, normal, 0);  // OpenGL itself cuts this one at both planes
    if (!Flatten) return;
    emit(clipped(seen, inWorld(0, 0, 1, -OVERLAP)), normal, 1);
    emit(clipped(seen, inWorld(0, 0, -1, -OVERLAP)), normal, -1);
}
