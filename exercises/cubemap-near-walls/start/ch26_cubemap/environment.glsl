// The light that comes from the room along a ray.
#include "ch15_teapot/lights.glsl"
#include "ch15_teapot/lambert.glsl"

layout(binding = 0) uniform samplerCube CubeMapTxt;

uniform vec3 Reach;  // the walls stand this far from the origin, each way along each axis
uniform bool Skybox, LitWalls;
uniform float Eta;

struct Hit {
    float t;
    vec3 point, normal;
};

// Where a ray from inside the room meets a wall, the floor or the ceiling.
Hit meetWall(vec3 from, vec3 ray) {
    // TODO: find the wall that this ray really meets. This takes no notice of where it starts.
    return Hit(1.0, normalize(ray), -normalize(ray));
}

// The light that falls on a wall. Distance does not dim it.
vec3 txtLight(Hit hit) {
    vec3 L = vec3(0.0);
    for (uint i = 0u; i < light.nls; i++) {
        if (!isOn(i)) continue;
        Incidence falling = incidence(light.ls[i], Surface(hit.point, hit.normal, hit.normal, 1.0));
        L += light.ls[i].ambient + falling.cosine * light.ls[i].direct;
    }
    return L;
}

// Dividing by Reach makes a cube of the room. A skybox is so far off that only direction counts.
vec3 environment(vec3 from, vec3 ray) {
    if (Skybox) return texture(CubeMapTxt, ray / Reach).rgb;
    Hit hit = meetWall(from, ray);
    return texture(CubeMapTxt, hit.point / Reach).rgb * (LitWalls ? txtLight(hit) : vec3(1.0));
}

// Snell's law, for unit vectors. Where it has no solution, all the light is reflected.
vec3 bend(vec3 ray, vec3 normal) {
    vec3 through = refract(ray, normal, Eta);
    return through == vec3(0.0) ? reflect(ray, normal) : through;
}
