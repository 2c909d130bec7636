// The light that falls on a matt surface, at a position in the world with a normal.

uniform vec3 lamp;  // where the lamp is

// A little light comes from all round, so that the far side is not black.
const vec3 AMBIENT = vec3(0.02, 0.025, 0.04);

// The lamp gives this much light at a distance of 1.
const vec3 POWER = vec3(11.5, 10.7, 9.5);

// The point at which the lamp is aimed, and two angles from the beam's axis, in degrees.
uniform vec3 aim = vec3(0.9, -0.3, 0.0);  // -4 to 4
uniform float inner = 20.0;               // 0 to 25
uniform float outer = 30.0;               // 26 to 60

// The share of the lamp's light that goes towards a position: 1 inside the beam, and 0 outside.
float beam(vec3 position) {
    // Both directions start at the lamp.
    vec3 axis = normalize(aim - lamp);
    float cosine = dot(axis, normalize(position - lamp));

    // The wider angle has the smaller cosine, so it is the lower end.
    return smoothstep(cos(radians(outer)), cos(radians(inner)), cosine);
}

vec3 lightAt(vec3 position, vec3 normal) {
    vec3 toLamp = lamp - position;

    // Lambert's law. The dot product of two unit vectors is the cosine of the angle between them.
    float cosine = max(dot(normalize(normal), normalize(toLamp)), 0.0);

    // Light thins out with the square of the distance.
    return AMBIENT + beam(position) * POWER * cosine / dot(toLamp, toLamp);
}
