#version 450 core
// Runs six times for each triangle, and draws it on one face of the lamp's cube map each time.
#include "ch15_teapot/transforms.glsl"
#include "ch26_cubemap/faces.glsl"
#include "ch26_lamps/lights.glsl"

layout(triangles, invocations = 6) in;
layout(triangle_strip, max_vertices = 3) out;

uniform float FCT;  // a little over 1, so that a lit surface does not shadow itself

out float Depth;

void main() {
    vec3 corners[3];
    // How far the triangle reaches into each of the frustum's four sides.
    vec4 reach = vec4(-1.0);
    for (int i = 0; i < 3; i++) {
        vec3 v = fromLamp(uint(light.lightn), gl_in[i].gl_Position.xyz);
        corners[i] = v * cubtr[gl_InvocationID];
        reach = max(reach, vec4(corners[i].xy, -corners[i].xy) - corners[i].z);
    }
    // Most triangles miss five of the faces.
    if (any(lessThan(reach, vec4(0.0)))) return;

    for (int i = 0; i < 3; i++) {
        // EmitVertex() leaves every output undefined, so the layer is set each time.
        gl_Layer = gl_InvocationID;
        gl_Position = trb.pm * vec4(corners[i], 1.0);
        Depth = FCT * -corners[i].z / light.max_depth;
        EmitVertex();
    }
}
