// A supplement that wraps steam.frag: steam in a shadow is darker, but just as thick.
#include "ch24_particles/steam.frag"

in vec3 Dimming;

// shadowed_steam.rs has renamed the main() of steam.frag to plainMain().
#undef main
void main() {
    plainMain();
    out_Colour.rgb *= Dimming;
}
