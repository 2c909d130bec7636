// What glFog did: the share of a surface's own colour that is left at a distance.

uniform int fogMode;  // off, GL_EXP, GL_EXP2, GL_LINEAR
uniform vec3 fog;     // density, start, end

float clearness(float z) {
    // TODO: return the share for each of the four values of fogMode.
    return 1.0;
}
