// The light that falls on a matt surface, at a position in the world with a normal.

uniform vec3 lamp;  // where the lamp is

// A little light comes from all round, so that the far side is not black.
const vec3 AMBIENT = vec3(0.02, 0.025, 0.04);

// The lamp gives this much light at a distance of 1.
const vec3 POWER = vec3(11.5, 10.7, 9.5);

// The direction towards the sun, which need not have length 1, and the light that it gives.
uniform vec3 toSun = vec3(2.0, -0.6, 0.9);  // -3 to 3
const vec3 SUN = vec3(1.0, 0.55, 0.25);

vec3 sunlight(vec3 normal) {
    // The sun is so far away that its direction and its strength are the same everywhere.
    return SUN * max(dot(normalize(normal), normalize(toSun)), 0.0);
}

vec3 lightAt(vec3 position, vec3 normal) {
    vec3 toLamp = lamp - position;

    // Lambert's law. The dot product of two unit vectors is the cosine of the angle between them.
    float cosine = max(dot(normalize(normal), normalize(toLamp)), 0.0);

    // Light thins out with the square of the distance.
    return AMBIENT + sunlight(normal) + POWER * cosine / dot(toLamp, toLamp);
}
