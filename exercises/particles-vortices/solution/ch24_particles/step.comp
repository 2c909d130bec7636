#version 450 core
// One step in the life of one particle. The model is made to look right; it is not physics.

layout(local_size_x = 64) in;

layout(std430, binding = 0) readonly buffer RandomVecPool { vec4 rv[]; } rvpool;
layout(std430, binding = 1) buffer PartPos { vec4 pos[]; } pos;  // w is the age, in lifetimes
layout(std430, binding = 2) buffer PartVel { vec3 vel[]; } vel;

uniform float MirrorTop = 1.0;  // the height of the mirror's upper edge

layout(std140, binding = 3) uniform PartSys {
    int tablength, iter;  // how many particles there are, and the step's number
    float dt, dage;       // the step, in seconds and in lifetimes
    float vel;            // the speed at birth
    float TC;             // how soon a particle takes on the air's velocity
    float acc;            // the largest random acceleration
    float divv, divp;     // the scatter of velocity and of position at birth
    vec3 pos0, pos1;      // the nozzle before and after the step
    vec3 vel0, vel1;      // and its direction
    vec3 conv;            // the air's velocity
} ps;

vec3 random(int k) {
    return rvpool.rv[k % ps.tablength].xyz;
}

// Brakes a particle that is about to meet the mirror, from either side, and fans it out.
vec3 deflected(vec3 p, vec3 v) {
    const float range = 0.2;
    float delta = p.x - 1.5;
    bool isNear = abs(delta) < range && abs(p.y) <= 1.2 && p.z >= -1.0 && p.z <= MirrorTop;
    if (!isNear || (delta > 0.0) == (v.x > 0.0)) return v;
    float q = max(abs(delta) / range, 1e-6);
    return v * vec3(pow(q, 0.1), pow(q, -0.05), 1.0);
}

uniform float Swirl = 12.0;  // -20 to 20, in radians a second
uniform float Core = 0.35;   // 0.1 to 0.5: how far a vortex reaches

const int VORTICES = 24;

struct Vortex {
    vec3 centre;
    vec3 axis;       // of length 1
    float strength;  // how fast the air turns near the centre, in radians a second
};

// The vortices hang in the air in front of the spout and above it.
Vortex vortex(int i) {
    vec3 centre = ps.pos1 + 0.35 * ps.vel1 + 0.35 * random(2 * i) + vec3(0.0, 0.0, 0.04 * i);
    return Vortex(centre, normalize(random(2 * i + 1)), Swirl);
}

// The air's velocity at p.
vec3 air(vec3 p) {
    vec3 velocity = ps.conv;
    for (int i = 0; i < VORTICES; i++) {
        Vortex w = vortex(i);
        vec3 d = p - w.centre;
        // The cross product is the velocity of a rigid turn, and the exponential keeps it local.
        velocity += w.strength * exp(-dot(d, d) / (Core * Core)) * cross(w.axis, d);
    }
    return velocity;
}

void main() {
    int k = int(gl_GlobalInvocationID.x);
    if (k >= ps.tablength) return;
    vec3 p = pos.pos[k].xyz, v = vel.vel[k];
    vec2 age = pos.pos[k].w + vec2(0.0, ps.dage);  // before and after
    if (age[1] >= 1.0) age -= 1.0;

    if (age[0] < 0.0 && age[1] >= 0.0) {
        // It leaves at its own moment within the step, or a swinging spout would blow puffs.
        float moment = -age[0] / ps.dage;
        p = mix(ps.pos0, ps.pos1, moment) + ps.divp * random(k);
        v = ps.vel * mix(ps.vel0, ps.vel1, moment) + ps.divv * random(k + 1);
    } else {
        vec3 c = air(p);
        vec3 dragged = c + exp(-ps.dt / ps.TC) * (v - c);
        vec3 next = deflected(p, dragged + ps.dt * ps.acc * random(ps.iter + k));
        p += 0.5 * ps.dt * (v + next);
        v = next;
    }
    pos.pos[k] = vec4(p, age[1]);
    vel.vel[k] = v;
}
