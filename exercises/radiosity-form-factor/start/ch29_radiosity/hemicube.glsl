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

// The form factor of the pixel whose centre is at this point.
float pixelWeight(vec3 point) {
    // TODO: the pixel's form factor. So far only the top counts, and all of it alike.
    return point.z == -C ? 1.0 / float(S * S) : 0.0;
}
