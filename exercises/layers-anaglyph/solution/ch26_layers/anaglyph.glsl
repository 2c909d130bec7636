// Two eyes' pictures in one, for glasses with a filter of another colour before each eye.

uniform vec3 luma;  // how bright red, green and blue look

// The right eye's picture in red, and the left's in green. White turns yellow.
vec3 redGreen(vec3 left, vec3 right) {
    return vec3(dot(luma, right), dot(luma, left), 0.0);
}

// The left eye's picture in red, and the right's in cyan. White stays white.
vec3 redCyan(vec3 left, vec3 right) {
    return vec3(dot(luma, left), vec2(dot(luma, right)));
}

// The same with the colours kept. The price is that a pure red or blue reaches only one eye.
vec3 redCyanColour(vec3 left, vec3 right) {
    return vec3(left.r, right.gb);
}
