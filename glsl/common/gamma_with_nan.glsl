// The check of an exercise reads this in place of gamma.glsl, whose clamp would hide a NaN.
vec3 gamma(vec3 light) {
    return mix(pow(clamp(light, 0.0, 1.0), vec3(256.0 / 563.0)), light, isnan(light));
}
