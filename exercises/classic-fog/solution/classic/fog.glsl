// What glFog did: the share of a surface's own colour that is left at a distance.

uniform int fogMode;  // off, GL_EXP, GL_EXP2, GL_LINEAR
uniform vec3 fog;     // density, start, end

float clearness(float z) {
    float depth = fog.x * z, span = fog.z - fog.y;
    if (fogMode == 1) return exp(-depth);
    if (fogMode == 2) return exp(-depth * depth);
    if (fogMode == 0) return 1.0;
    if (span == 0.0) return step(z, fog.z);
    return clamp((fog.z - z) / span, 0.0, 1.0);
}
