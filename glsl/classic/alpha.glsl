// What glAlphaFunc did.

uniform int alphaPasses;  // bits: if less, if equal, if greater
uniform float alphaReference;

bool passesAlphaTest(float alpha) {
    int outcome = alpha < alphaReference ? 1
                : alpha == alphaReference ? 2 : 4;
    return (alphaPasses & outcome) != 0;
}
