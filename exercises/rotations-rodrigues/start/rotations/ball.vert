#version 450 core
// A sphere with no vertex data. Each instance is a strip of triangles between two parallels.
#include "ch15_teapot/transforms.glsl"

uniform vec3 centre;
uniform float radius;
uniform uint bands;

uniform float stride = 60.0;  // degrees from one ball to the next
uniform float lean = 15.0;    // of the axis, in degrees

out vec3 Position, Normal;

const vec3 PIVOT = vec3(0.0, 0.0, 4.0), ARM = vec3(0.0, 0.8, 0.0);

// The point p, turned by omega radians about the unit vector n through the origin.
vec3 turned(vec3 p, vec3 n, float omega) {
    // TODO: turn p by Rodrigues' formula.
    return p;
}

// The balls start in a row beside the axis, and each is turned further than the last.
vec3 place() {
    float number = round(centre.x / 1.85);  // from -3 to 3
    vec3 axis = normalize(vec3(cos(radians(lean)), sin(radians(lean)), 0.3));
    return PIVOT + turned(ARM + 0.7 * number * axis, axis, number * radians(stride));
}

void main() {
    float band = radians(180.0) / float(bands);
    float fromPole = band * float(gl_InstanceID + (gl_VertexID & 1));
    float around = band * float(uint(gl_VertexID >> 1) % (2u * bands));
    Normal = vec3(sin(fromPole) * cos(around), cos(fromPole), sin(fromPole) * sin(around));
    Position = place() + 0.8 * radius * Normal;
    gl_Position = trb.vpm * vec4(Position, 1.0);
}
