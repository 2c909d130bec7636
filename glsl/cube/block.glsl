// A uniform block: several uniforms that lie together in one buffer.
// std140 is a set of rules that fixes the byte at which each member starts.
layout(std140, binding = 0) uniform CubeBlock {
    mat4 model;       // from the cube's own space to the world
    mat4 view;        // from the world to the eye's space
    mat4 projection;  // from there to clip space
    float edgeWidth;
    vec3 edgeColour;
} cube;
