//! The chapters of P. Kiciak's *OpenGL i GLSL*, part II.
//!
//! A chapter owns the technique that it introduces, and a short lesson that composes it with
//! earlier chapters' parts. Start at a chapter's `mod.rs`: its `draw` lists the passes in order.
//! The shaders are in the folder of the same name under `glsl/`.

pub mod ch15_teapot;
pub mod ch16_nets;
pub mod ch17_torus;
pub mod ch18_lighting;
pub mod ch19_infinity;
pub mod ch19_textures;
pub mod ch20_mirror;
pub mod ch21_bump;
pub mod ch21_cone;
pub mod ch22_shadows;
pub mod ch23_linkage;
pub mod ch24_particles;
pub mod ch25_lens;
pub mod ch26_cubemap;
pub mod ch26_lamps;
pub mod ch26_layers;
pub mod ch27_deferred;
pub mod ch28_pbr;
pub mod ch29_radiosity;

/// Not in the course, so only the tests build it.
#[cfg(test)]
pub mod template;
