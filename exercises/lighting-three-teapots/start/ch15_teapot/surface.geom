#version 450 core
// Sees a whole triangle, so it can find the triangle's normal and lend it to vertices without one.
#include "ch15_teapot/transforms.glsl"
#include "ch15_teapot/triangle.glsl"

layout(triangles, invocations = 3) in;
layout(triangle_strip, max_vertices = 3) out;

in GVertex {
    vec3 Colour, Position, Normal;
} In[];

out FVertex {
    vec3 Colour, Position, Normal;
    flat vec3 TNormal;
} Out;

flat out int Copy;

const float SCALE = 0.45;
uniform float Spacing = 0.92;

void main() {
    vec3 t = triangleNormal(In[0].Position, In[1].Position, In[2].Position);
    if (t == vec3(0.0)) return;

    for (int i = 0; i < 3; i++) {
        // TODO: shrink and move this copy, and hand on its number.
        gl_Position = gl_in[i].gl_Position;
        Out.Position = In[i].Position;
        Copy = 0;
        Out.Colour = In[i].Colour;
        Out.Normal = In[i].Normal == vec3(0.0) ? t : In[i].Normal;
        Out.TNormal = t;
        EmitVertex();
    }
}
