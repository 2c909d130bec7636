#version 450 core
// Drops the strip's empty triangles, and gives each of the others its own normal.
#include "ch15_teapot/triangle.glsl"

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

in GVertex {
    vec3 Position, LNormal, RNormal;
    vec2 uv;
} In[];

out FVertex {
    centroid vec3 Position, LNormal, RNormal;
    centroid vec2 uv;
    flat vec3 TNormal;
} Out;

void main() {
    // The strip runs clockwise as seen from outside.
    vec3 outwards = triangleNormal(In[0].Position, In[2].Position, In[1].Position);
    if (outwards == vec3(0.0)) return;
    // Subtracting it does the work of fract(u), which would jump if u were rounded past an edge.
    float sector = min(In[0].uv.x, min(In[1].uv.x, In[2].uv.x));

    for (int i = 0; i < 3; i++) {
        gl_Position = gl_in[i].gl_Position;
        Out.Position = In[i].Position;
        Out.LNormal = In[i].LNormal;
        Out.RNormal = In[i].RNormal;
        float u = In[i].uv.x - sector, v = In[i].uv.y;
        Out.uv = vec2(v > 0.0 ? u / v : 0.5, v);
        Out.TNormal = outwards;
        EmitVertex();
    }
}
