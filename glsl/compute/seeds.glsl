// A storage block. Unlike a uniform block, a shader may write it, and its last member may be an
// array as long as the buffer.

struct Seed {
    vec4 colour;
    vec2 position;  // from -1 to 1 across the image
};

layout(std430, binding = 0) buffer Seeds {
    Seed seeds[];
};

uniform int count;  // how many of them are in use
