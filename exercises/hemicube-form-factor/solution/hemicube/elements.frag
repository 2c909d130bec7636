#version 450 core
// The solver's light is set aside. Each fragment gathers the lamp's direct light by itself.
#include "common/gamma.glsl"

uniform float white;  // the radiosity that is shown as white
uniform bool hasWireframe, isTinted;

in vec2 Uv;
in vec3 Position;
flat in vec3 Normal;
flat in vec2 Marks;  // the picked patch's factor to this one over its largest; 1 if this is it

layout(location = 0) out vec4 out_Colour;

const vec3 GOLD = vec3(0.96, 0.77, 0.39);
const vec3 SKY = vec3(0.35, 0.8, 1.0);

uniform float lampX = 0.0;  // the lamp's centre; the box reaches from -1 to 1, with z up
uniform float lampZ = 0.98;

const float PI = 3.14159265;
const vec2 HALF_LAMP = vec2(0.23, 0.19);  // it reaches so far each way along x and y
const vec3 LAMP_NORMAL = vec3(0.0, 0.0, -1.0), EMISSION = PI * vec3(17.0, 14.0, 9.5);
const int PARTS = 4;  // along each side of the lamp

// The form factor from a point with the unit normal n to the lamp, whose centre is given.
float formFactor(vec3 point, vec3 n, vec3 lamp) {
    vec2 size = 2.0 * HALF_LAMP / float(PARTS);
    float sum = 0.0;
    for (int k = 0; k < PARTS * PARTS; k++) {
        vec2 middle = (vec2(k % PARTS, k / PARTS) + 0.5) * size - HALF_LAMP;
        vec3 path = lamp + vec3(middle, 0.0) - point, l = normalize(path);
        float here = max(dot(n, l), 0.0), there = max(dot(LAMP_NORMAL, -l), 0.0);
        sum += here * there / (PI * dot(path, path));
    }
    return sum * size.x * size.y;
}

// The red wall, the green wall, or white.
vec3 reflectance() {
    if (abs(Position.x) < 0.999) return vec3(0.725, 0.71, 0.68);
    return Position.x < 0.0 ? vec3(0.63, 0.065, 0.05) : vec3(0.14, 0.45, 0.091);
}

void main() {
    // With multisampling, a pixel's centre may lie outside the element.
    vec2 uv = clamp(Uv, 0.0, 1.0);
    float factor = formFactor(Position, Normal, vec3(lampX, 0.0, lampZ));
    // A little light stands in for the bounces.
    vec3 colour = gamma(reflectance() * (EMISSION * factor + 0.03) / white);

    if (isTinted) colour = mix(0.45 * colour, SKY, sqrt(Marks.x));
    if (isTinted) colour = mix(colour, GOLD, Marks.y);

    vec2 pixelsToEdge = min(uv, 1.0 - uv) / max(fwidth(Uv), 1e-6);
    float line = 1.0 - smoothstep(0.0, 1.0, min(pixelsToEdge.x, pixelsToEdge.y));
    if (hasWireframe) colour = mix(colour, vec3(1.0), 0.5 * line);
    out_Colour = vec4(colour, 1.0);
}
