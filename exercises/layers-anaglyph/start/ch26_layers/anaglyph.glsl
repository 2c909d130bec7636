// Two eyes' pictures in one, for glasses with a filter of another colour before each eye.

uniform vec3 luma;  // how bright red, green and blue look

// The right eye's picture in red, and the left's in green. White turns yellow.
vec3 redGreen(vec3 left, vec3 right) {
    return vec3(dot(luma, right), dot(luma, left), 0.0);
}

// For a red filter on the left and a cyan one on the right, in grey.
vec3 redCyan(vec3 left, vec3 right) {
    // TODO: give each eye a grey picture, in the channels that its filter lets through.
    return 0.5 * (left + right);
}

// The same with the colours kept. The price is that a pure red or blue reaches only one eye.
vec3 redCyanColour(vec3 left, vec3 right) {
    // TODO: give each eye those channels of its own picture that its filter lets through.
    return 0.5 * (left + right);
}
