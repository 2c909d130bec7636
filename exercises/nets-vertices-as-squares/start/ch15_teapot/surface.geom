#version 450 core
// Draws a small square at each corner of a triangle, in place of the triangle.
#include "ch15_teapot/triangle.glsl"
#include "ch15_teapot/transforms.glsl"

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

in GVertex {
    vec3 Colour, Position, Normal;
} In[];

out FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} Out;

uniform float halfSide = 0.015;  // of a square, in the world's units

// Emits a vertex at this place in clip space, to be lit like corner i of a triangle with normal t.
void emit(int i, vec3 t, vec4 place) {
    gl_Position = place;
    Out.Colour = In[i].Colour;
    Out.Position = In[i].Position;
    Out.Normal = In[i].Normal == vec3(0.0) ? t : In[i].Normal;
    Out.TNormal = In[i].Normal == vec3(0.0) ? t : In[i].Normal;
    EmitVertex();
}

void main() {
    vec3 t = triangleNormal(In[0].Position, In[1].Position, In[2].Position);
    if (t == vec3(0.0)) return;

    // TODO: Emit a square at each of the three corners, in place of the triangle.
    for (int i = 0; i < 3; i++) emit(i, t, gl_in[i].gl_Position);
}
