// The pixels of a hemicube over the square from -1 to 1. It stands on the origin, along -z.
//
//   +-------+-------+-------+
//   |       |  +y   |  -y   |    The picture is 3S by S.
//   |  top  +-------+-------+    Each side has its horizon at the bottom.
//   |       |  +x   |  -x   |
//   +-------+-------+-------+

uniform int S;    // the side of the top, in pixels
uniform float C;  // the height

const float PI = 3.14159265;

// The centre of a pixel.
vec3 pixelPoint(ivec2 pixel) {
    bool isUpper = 2 * pixel.y >= S;
    vec2 share = (vec2(pixel.x % S, pixel.y) + 0.5) / float(S);
    if (pixel.x < S) return vec3(2.0 * share - 1.0, -C);
    vec2 ahead = (pixel.x < 2 * S ? 1.0 : -1.0) * vec2(!isUpper, isUpper);
    vec2 right = vec2(-ahead.y, ahead.x);
    return vec3(ahead + (2.0 * share.x - 1.0) * right, -C * (2.0 * share.y - float(isUpper)));
}

// The form factor of a pixel: its area and both cosines, over pi and its distance squared. On the
// top and on a side alike, that comes to this.
float pixelWeight(vec3 point) {
    float delta = 2.0 / float(S), squared = dot(point, point);
    return -point.z * C * delta * delta / (PI * squared * squared);
}
