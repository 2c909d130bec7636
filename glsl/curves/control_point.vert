#version 450 core
// The vertices are control points, so there is nothing to do but pass each one on.

// Where the buffer has only x and y, OpenGL makes z 0.
layout(location = 0) in vec3 in_Point;

out vec3 Point;

void main() {
    Point = in_Point;
}
