//! `LSBlock` gains what shadows need. See `lights.glsl`.

use bytemuck::{Pod, Zeroable};
use glam::Mat4;

use crate::geometry::light::Light;
use crate::lesson::View;
use crate::scene::lights::{self, MAX_LIGHTS};

/// A light, and the view that shows its map if it casts shadows.
#[derive(Clone, Copy)]
pub struct LightSource {
    pub light: Light,
    pub is_on: bool,
    pub map: Option<&'static View>,
}

/// Chapter 15's `LSPar`, with the matrix into the light's map.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LsPar {
    pub light: lights::LsPar,
    pub shadow_vpm: Mat4,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LsBlock {
    pub nls: u32,
    pub mask: u32,
    pub shmask: u32,
    pub padding: u32,
    pub ls: [LsPar; MAX_LIGHTS],
}
