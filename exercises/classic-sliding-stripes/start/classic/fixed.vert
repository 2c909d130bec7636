#version 450 core
// The fixed pipeline's work at a vertex: matrices, lighting, texture coordinates and clip planes.
#include "lighting.glsl"
#include "fog.glsl"

layout(location = 0) in vec4 in_Position;
layout(location = 1) in vec4 in_Colour;
layout(location = 2) in vec4 in_Normal;
layout(location = 3) in vec4 in_Coordinates;
// Points and wide lines come as quads: a corner's offset in pixels, the stipple's count, a radius.
// A smooth triangle has two barycentric coordinates after the offset.
layout(location = 4) in vec4 in_Pen;
layout(location = 5) in vec2 in_Numbers;  // the colour index, and the row of the material

uniform mat4 modelview, projection, textureMatrix;
uniform mat3 normalMatrix;
uniform vec2 viewport;
uniform bool isLit, isTwoSided, isIndexed, normalises;
uniform vec4 generation;  // for s, t, r, q: off, GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP
uniform mat4 objectPlanes, eyePlanes;  // a column for each

out Varyings {
#include "varyings.glsl"
} Out;
out float gl_ClipDistance[6];

vec4 place(vec4 position, out vec4 eye) {
    eye = modelview * position;
    vec4 clip = projection * eye;
    // A corner of a point or of a wide line.
    clip.xy += 2.0 * in_Pen.xy / viewport * clip.w;
    return clip;
}

vec4 generate(vec4 eye, vec3 n) {
    vec3 r = reflect(unit(eye.xyz), n);
    float m = 2.0 * length(r + vec3(0.0, 0.0, 1.0));
    vec4 sphere = r.xyxy / max(m, 1e-9) + 0.5;
    bvec4 byObject = equal(generation, vec4(1.0));
    bvec4 byEye = equal(generation, vec4(2.0));
    vec4 st = in_Coordinates;
    st = mix(st, eye * objectPlanes, byObject);
    st = mix(st, in_Position * eyePlanes, byEye);
    return mix(st, sphere, equal(generation, vec4(3)));
}

void main() {
    vec4 eye;
    gl_Position = place(in_Position, eye);
    for (int i = 0; i < 6; i++) gl_ClipDistance[i] = dot(state.clipPlanes[i], eye);

    vec3 point = eye.xyz / eye.w, n = normalMatrix * in_Normal.xyz;
    if (normalises) n = unit(n);
    int row = int(in_Numbers.y);
    vec4 front = clamp(isLit ? lit(material(row, 0), point, n) : in_Colour, 0.0, 1.0);
    vec4 back = isLit && isTwoSided ? clamp(lit(material(row, 1), point, -n), 0.0, 1.0) : front;
    if (isIndexed) front = back = vec4(in_Numbers.x, 0.0, 0.0, 1.0);
    Out.front = Out.flatFront = front;
    Out.back = Out.flatBack = back;

    Out.coordinates = Out.affineCoordinates = textureMatrix * generate(eye, n);
    Out.pen = in_Pen;
    Out.haze = vec2(abs(point.z), clearness(abs(point.z)));
}
