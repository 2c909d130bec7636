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

// Along each axis a ray heads for one wall of the two. It meets the one that it reaches first.
Hit meetWall(vec3 from, vec3 ray) {
    vec3 heading = 2.0 * step(0.0, ray) - 1.0;
    vec3 t = (Reach - heading * from) / max(abs(ray), 1e-20);
    float first = min(t.x, min(t.y, t.z));
    vec3 axis = first == t.x ? vec3(1, 0, 0) : first == t.y ? vec3(0, 1, 0) : vec3(0, 0, 1);
    return Hit(first, from + first * ray, -heading * axis);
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
