//! `LSBlock`: the light sources as the shaders read them. See `lights.glsl`.

use anyhow::{Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::Vec4;

use super::object::Object;
use super::surface::Shading;
use crate::geometry::light::Light;
use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Frame, Setup};

pub const BINDING: u32 = 1;
pub const MAX_LIGHTS: usize = 8;

/// In std140 a `vec3` starts on a multiple of 16 bytes, so here each is a `Vec4` with a spare w.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LsPar {
    pub position: Vec4,
    pub ambient: Vec4,
    pub direct: Vec4,
    pub attenuation: Vec4,
}

impl From<&Light> for LsPar {
    fn from(light: &Light) -> Self {
        Self {
            position: light.position,
            ambient: light.ambient.extend(0.0),
            direct: light.direct.extend(0.0),
            attenuation: light.attenuation.extend(0.0),
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
#[doc(alias = "LightBl")]
pub struct LsBlock {
    pub nls: u32,
    pub mask: u32,
    padding: [u32; 2],
    pub ls: [LsPar; MAX_LIGHTS],
}

pub struct Lights(Buffer);

impl Lights {
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self(Buffer::block(gl, "LSBlock", &LsBlock::zeroed())?))
    }

    /// Uploads the lights. One that is `None` is switched off.
    pub fn load(&self, lights: &[Option<Light>]) -> Result<()> {
        ensure!(lights.len() <= MAX_LIGHTS, "there is room for {MAX_LIGHTS} lights");
        let mut block = LsBlock { nls: lights.len() as u32, ..Zeroable::zeroed() };
        for (i, light) in lights.iter().enumerate() {
            if let Some(light) = light {
                block.mask |= 1 << i;
                block.ls[i] = light.into();
            }
        }
        self.0.sub_data(0, &block);
        Ok(())
    }

    pub fn bind(&self) {
        self.0.bind_base(gl::UNIFORM_BUFFER, BINDING);
    }
}

impl Shading for Lights {
    fn prepare(&self, _: &Frame, _: &mut Setup, _: &Object) -> Result<()> {
        self.bind();
        Ok(())
    }
}
