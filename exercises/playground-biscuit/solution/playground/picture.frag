#version 450 core
// A cup of tea from above. Each pixel runs this alone, and knows only its place and the time.

uniform vec2 u_resolution;  // the picture's size, in pixels
uniform float u_time;       // in seconds

// Each uniform of your own gets a widget. Two numbers in its comment are the slider's ends.
uniform float ripples = 42.0;  // 5 to 100
uniform int petals = 12;       // 3 to 30
uniform vec3 teaColour = vec3(0.72, 0.33, 0.08);
uniform int holes = 7;                 // 3 to 10
uniform vec2 bite = vec2(0.2, 0.27);   // -0.4 to 0.4

const float TAU = 6.2831853;  // a whole turn, in radians
const float BISCUIT_RADIUS = 0.33, BITE_RADIUS = 0.16;
const float RING_RADIUS = 0.18, HOLE_RADIUS = 0.035;

out vec4 out_Colour;

// A shape is a function that gives the distance to its edge, and is negative inside.
float disc(vec2 p, float radius) {
    return length(p) - radius;
}

float bar(vec2 p, float from, float to, float radius) {
    return length(p - vec2(clamp(p.x, from, to), 0.0)) - radius;
}

// 1 inside a shape and 0 outside, with a soft edge one pixel wide.
float inside(float edge) {
    return clamp(0.5 - edge / fwidth(edge), 0.0, 1.0);
}

float shadow(float edge) {
    return mix(0.55, 1.0, smoothstep(-0.06, 0.09, edge));
}

float cup(vec2 p) {
    return min(disc(p, 0.52), bar(p, 0.5, 0.72, 0.06));
}

// The biscuit, with its middle at (0, 0).
float biscuit(vec2 p) {
    // All that is to go, joined into one shape.
    float gone = disc(p - bite, BITE_RADIUS);
    for (int i = 0; i < holes; i++) {
        float angle = TAU * float(i) / float(holes);
        gone = min(gone, disc(p - RING_RADIUS * vec2(cos(angle), sin(angle)), HOLE_RADIUS));
    }

    // A point is in the biscuit if it is inside the disc and also outside that shape.
    return max(disc(p, BISCUIT_RADIUS), -gone);
}

void main() {
    // The middle of the picture is (0, 0), and its nearest edge is 1 away.
    vec2 p = (2.0 * gl_FragCoord.xy - u_resolution) / min(u_resolution.x, u_resolution.y);
    float r = length(p), angle = atan(p.y, p.x);
    const vec2 toLight = vec2(-0.05, 0.06);
    const vec3 porcelain = vec3(0.96, 0.95, 0.92), blue = vec3(0.16, 0.3, 0.62);

    // Paint from back to front: the cloth, the saucer, the cup, the tea.
    vec2 stripes = smoothstep(-0.1, 0.1, sin(14.0 * p));
    vec3 colour = vec3(0.13, 0.25, 0.3) + 0.04 * (stripes.x + stripes.y);
    colour *= shadow(disc(p + toLight, 0.86));

    float wave = abs(r - 0.73 - 0.045 * cos(petals * angle)) - 0.012;
    vec3 saucer = mix(porcelain, blue, inside(min(wave, abs(r - 0.83) - 0.008)));
    colour = mix(colour, saucer * shadow(cup(p + toLight)), inside(disc(p, 0.86)));

    float wall = 1.0 - 0.25 * (1.0 - smoothstep(0.4, 0.5, r)) * (1.0 + dot(p, toLight) * 24.0);
    colour = mix(colour, porcelain * wall, inside(cup(p)));

    // The ripples run outwards, and shine where their slope faces the light.
    float slope = cos(ripples * r - 4.0 * u_time) * exp(-3.0 * r);
    vec3 tea = teaColour * (1.15 - 1.1 * r) + max(slope * dot(p, toLight) / (r + 0.01) * 7.0, 0.0);
    colour = mix(colour, tea, inside(disc(p, 0.41)));

    // A biscuit leans on the saucer. It is browner near its edges.
    vec2 onBiscuit = p - vec2(-0.92, 0.52);
    float edge = biscuit(onBiscuit);
    vec3 baked = mix(vec3(0.66, 0.4, 0.16), vec3(0.92, 0.74, 0.42), smoothstep(0.0, 0.05, -edge));
    colour = mix(colour * shadow(biscuit(onBiscuit + toLight)), baked, inside(edge));

    out_Colour = vec4(colour, 1.0);
}
