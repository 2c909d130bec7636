#version 450 core
// Lights and transforms a vertex. Culling, clipping and scan conversion are left to OpenGL.
#include "light.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 litAt;    // the position, or for flat shading the face's centroid
layout(location = 2) in vec3 normal;
layout(location = 3) in vec3 mapping;  // u, v, and 1 if it is textured
layout(location = 4) in vec4 material;

uniform mat4 view, projection;

out vec3 Position, Normal, Colour, Mapping;
out float Distance;
noperspective out vec3 Stepped;  // interpolated linearly on the screen
flat out vec4 Material;

void main() {
    Position = position;
    Normal = normal;
    Colour = reflected(material, litAt, normal);
    Mapping = mapping;
    Material = material;
    vec4 seen = view * vec4(position, 1.0);
    Distance = -seen.z;
    gl_Position = projection * seen;
    // TODO: send three values that do change linearly on the screen.
    Stepped = vec3(mapping.xy, 1.0);
}
