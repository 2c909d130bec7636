// The parts of the old state that are arrays. machine/state.rs has the same structs.

struct Light {
    vec4 ambient, diffuse, specular;
    vec4 position;     // in eye space; w = 0 for a direction towards the light
    vec4 spot;         // the axis in eye space, and the cutoff in degrees
    vec4 attenuation;  // constant, linear and quadratic, and the spot's exponent
};

struct Material {
    vec4 ambient, diffuse, specular, emission;
    vec4 shininess;  // in x
};

layout(std140, binding = 0) uniform FixedBlock {
    Light lights[8];        // the enabled ones first
    vec4 clipPlanes[6];     // in eye space
    uvec4 stippleRows[8];   // 32 rows from the bottom
} state;
