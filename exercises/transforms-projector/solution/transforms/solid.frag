#version 450 core
// Lights a surface where it stands in the world, so that it keeps its shading however it is bent.
#include "common/gamma.glsl"

uniform mat4 camera;  // from the world to the clip coordinates of the camera under study
uniform vec4 weight;  // the bend's last row, which gives a point its w
uniform bool isChequered;

in GVertex {
    vec3 Colour, Position, Normal;
} In;

layout(location = 0) out vec4 out_Colour;

const vec3 KEY = normalize(vec3(0.35, -0.65, 0.75)), FILL = normalize(vec3(0.6, 0.8, 0.1));

const float PIXELS = 400.0;  // along each side of the camera's picture
const vec3 TINT = vec3(0.15, 0.7, 1.6);

uniform float tile = 47.0;  // the side of a tile, in the camera's pixels

// Whether the point with these clip coordinates lands in an odd tile of the camera's picture.
bool isInOddTile(vec4 clip) {
    vec2 cube = clip.xy / clip.w;
    vec2 pixel = (0.5 * cube + 0.5) * PIXELS;
    ivec2 index = ivec2(floor(pixel / tile));
    return ((index.x + index.y) & 1) == 1;
}

void main() {
    // A bend moves the eye too, so only the screen can tell which side we see.
    vec3 facing = cross(dFdx(In.Position), dFdy(In.Position));
    vec3 n = In.Normal == vec3(0.0) ? facing : In.Normal;
    n *= (dot(n, facing) < 0.0 ? -1.0 : 1.0) / max(length(n), 1e-20);

    // What lay behind the camera's eye has gone through infinity, and would come back inside out.
    vec4 position = vec4(In.Position, 1.0);
    if (dot(weight, position) <= 0.0) discard;

    vec3 colour = In.Colour;
    ivec2 square = ivec2(floor(2.0 * In.Position.xy));
    if (isChequered && ((square.x + square.y) & 1) == 0) colour *= 0.45;

    // What the camera clips is grey.
    vec4 clip = camera * position;
    if (any(greaterThan(abs(clip.xyz), vec3(clip.w)))) colour = vec3(0.22 * colour.g);
    else if (isInOddTile(clip)) colour *= TINT;

    float key = max(dot(n, KEY), 0.0), fill = max(dot(n, FILL), 0.0);
    vec3 light = vec3(0.07, 0.08, 0.12) + key * key * vec3(1.0, 0.95, 0.85) + fill * vec3(0.1, 0.14, 0.24);
    out_Colour = vec4(gamma(colour * light), 1.0);
}
