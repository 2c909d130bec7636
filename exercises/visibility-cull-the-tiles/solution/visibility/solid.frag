#version 450 core
// A surface is lit alike on both sides. One with no normal keeps its colour, which may be a number.

uniform vec3 eye;
uniform bool lighting;

in vec3 Position, Normal;
flat in vec4 Colour;
// 0 on a polygon's edge and 1 in its middle.
in float Inwardness;

layout(location = 0) out vec4 out_Colour;

uniform float heading = 62.0;  // of the frustum, in degrees
uniform float opening = 23.0;  // half its field of view
uniform float twist = 17.0;    // of the tiles

const int OUTSIDE = 0, STRADDLING = 1, INSIDE = 2;
const vec3 INKS[3] = {{0.17, 0.2, 0.28}, {0.9, 0.68, 0.25}, {0.3, 0.72, 0.45}};
const vec2 HALF_TILE = vec2(0.55, 0.25);

// A box in the plan reaches h.x each way along axes[0], and h.y each way along axes[1].
// A plane's function is g(p) = dot(plane.xy, p) + plane.z, and is positive outside.
int classify(vec2 centre, mat2 axes, vec2 h, vec3 planes[4]) {
    int verdict = INSIDE;
    for (int i = 0; i < 4; i++) {
        vec2 gradient = planes[i].xy;
        float g = dot(gradient, centre) + planes[i].z;
        // The most by which g can differ, within the box, from its value at the centre.
        float offset = h.x * abs(dot(gradient, axes[0])) + h.y * abs(dot(gradient, axes[1]));
        if (g > offset) return OUTSIDE;
        if (g > -offset) verdict = STRADDLING;
    }
    return verdict;
}

mat2 rotation(float angle) {
    float c = cos(radians(angle)), s = sin(radians(angle));
    return mat2(c, s, -s, c);
}

// Paints the floor's point p with its tile's verdict, and outlines the frustum.
vec3 paved(vec2 p) {
    mat2 camera = rotation(heading), axes = rotation(twist);
    vec2 ahead = camera[0], tip = -4.6 * ahead, lean = tan(radians(opening)) * ahead;
    vec3 planes[4] = {vec3(camera[1] - lean, 0.0), vec3(-camera[1] - lean, 0.0),
                      vec3(-ahead, 1.3), vec3(ahead, -8.4)};
    float away = -1e9;
    for (int i = 0; i < 4; i++) {
        planes[i].z -= dot(planes[i].xy, tip);
        away = max(away, dot(planes[i], vec3(p, 1.0)) / length(planes[i].xy));
    }
    vec2 local = p * axes, middle = (2.0 * floor(0.5 * local / HALF_TILE) + 1.0) * HALF_TILE;
    vec3 ink = INKS[classify(axes * middle, axes, HALF_TILE, planes)];
    vec2 rim = HALF_TILE - abs(local - middle);
    ink *= 0.4 + 0.6 * smoothstep(0.0, 0.08, min(rim.x, rim.y));
    return mix(vec3(1.0), ink, smoothstep(0.03, 0.08, abs(away)));
}

void main() {
    // Lines drawn afterwards would need a depth test, so each piece draws its own outline.
    float pixels_from_edge = Inwardness / max(fwidth(Inwardness), 1e-6);
    out_Colour = Colour;
    if (lighting && Normal != vec3(0.0)) {
        vec3 normal = normalize(Normal), to_eye = normalize(eye - Position);
        normal = faceforward(normal, -to_eye, normal);
        float sun = max(dot(normal, normalize(vec3(-0.2, -0.6, 0.8))), 0.0);
        float light = 0.42 + 0.28 * dot(normal, to_eye) + 0.3 * sun + 0.05 * Position.z;
        float outline = 1.0 - smoothstep(0.4, 1.4, pixels_from_edge);
        // The colour is multiplied by alpha, ready for blending.
        vec4 fill = Colour.a * vec4(light * Colour.rgb, 1.0);
        out_Colour = mix(fill, vec4(0.25 * Colour.rgb, 1.0), outline);
    }
    // Only the floor has no normal.
    if (lighting && Normal == vec3(0.0)) out_Colour = vec4(paved(Position.xy), 1.0);
}
