#version 450 core
// One step in the life of one particle. The model is made to look right; it is not physics.

layout(local_size_x = 64) in;

layout(std430, binding = 0) readonly buffer RandomVecPool { vec4 rv[]; } rvpool;
layout(std430, binding = 1) buffer PartPos { vec4 pos[]; } pos;  // w is the age, in lifetimes
layout(std430, binding = 2) buffer PartVel { vec3 vel[]; } vel;

uniform float MirrorTop = 1.0;  // the height of the mirror's upper edge

uniform int Eighths = 6;    // 0 to 8: how much of the steam leaves by the mouth
uniform float Flare = 0.5;  // -1 to 1: its speed away from the axis

const vec3 MOUTH = vec3(0.0, 0.0, 0.47);  // the middle of the pot's opening
const float RADIUS = 0.4, RISE = 0.8;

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
        // TODO: some of the particles are born on the rim of the opening instead.
    } else {
        vec3 dragged = ps.conv + exp(-ps.dt / ps.TC) * (v - ps.conv);
        vec3 next = deflected(p, dragged + ps.dt * ps.acc * random(ps.iter + k));
        p += 0.5 * ps.dt * (v + next);
        v = next;
    }
    pos.pos[k] = vec4(p, age[1]);
    vel.vel[k] = v;
}
