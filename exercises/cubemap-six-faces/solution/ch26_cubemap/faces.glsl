// The six faces of a cube map, in the order of their layers: +X, -X, +Y, -Y, +Z, -Z.
//
// Each rotation turns its face to where a camera looks, along -z. A direction then lands on the
// face at (s, t) = (xy / -z + 1) / 2. GLSL lists a matrix by columns: the images of x, y and z.
const mat3 cubtr[6] = mat3[6](
    mat3( 0, 0, -1,   0, -1,  0,  -1,  0,  0),   // (-z, -y, -x)
    mat3( 0, 0,  1,   0, -1,  0,   1,  0,  0),   // ( z, -y,  x)
    mat3( 1, 0,  0,   0,  0, -1,   0,  1,  0),   // ( x,  z, -y)
    mat3( 1, 0,  0,   0,  0,  1,   0, -1,  0),   // ( x, -z,  y)
    mat3( 1, 0,  0,   0, -1,  0,   0,  0, -1),   // ( x, -y, -z)
    mat3(-1, 0,  0,   0, -1,  0,   0,  0,  1));  // (-x, -y,  z)

// How far a point lies along the axis of the face that it falls on.
float cubeDepth(vec3 v) {
    return max(abs(v.x), max(abs(v.y), abs(v.z)));
}
