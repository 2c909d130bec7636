// What glLight, glMaterial and glLightModel did at each vertex.
#include "block.glsl"

// A row for each material that the program has had: five texels for the front, five for the back.
layout(binding = 1) uniform sampler2D materials;
uniform int lightCount;
uniform vec4 sceneAmbient;
uniform bool hasLocalViewer;

// GLSL leaves pow(0, 0) undefined, where the old sum takes 1.
float power(float base, float exponent) {
    return exponent == 0.0 ? 1.0 : pow(max(base, 0.0), exponent);
}

vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

Material material(int row, int side) {
    // Each vertex names a row, so the material
    // may change within one draw.
    vec4 part[5];
    for (int i = 0; i < 5; i++)
        part[i] = texelFetch(materials,
            ivec2(5 * side + i, row), 0);
    return Material(part[0], part[1], part[2],
                    part[3], part[4]);
}

float reach(Light light, vec3 L, float d) {
    // TODO: dim the lamp with distance, and confine it to its beam.
    return 0.1;
}

vec4 shine(Light light, Material m,
           vec3 n, vec3 L, vec3 V) {
    vec4 sum = m.ambient * light.ambient;
    if (dot(n, L) <= 0.0) return sum;
    vec3 H = unit(L + V);
    float gloss = power(dot(n, H), m.shininess.x);
    sum += dot(n, L) * m.diffuse * light.diffuse;
    return sum + gloss * m.specular * light.specular;
}

vec4 lit(Material m, vec3 point, vec3 n) {
    vec3 V = hasLocalViewer ? unit(-point) : vec3(0.0, 0.0, 1.0);
    vec4 sum = m.emission + m.ambient * sceneAmbient;
    for (int i = 0; i < lightCount; i++) {
        Light light = state.lights[i];
        vec4 from = light.position;
        vec3 path = from.w == 0.0 ? from.xyz : from.xyz / from.w - point;
        vec3 L = unit(path);
        sum += reach(light, L, length(path)) * shine(light, m, n, L, V);
    }
    return vec4(sum.rgb, m.diffuse.a);
}
