//! Section 27.3: screen-space ambient occlusion, with colour bleeding. See `occlusion.comp`.

use anyhow::Result;
use glam::UVec2;

use super::gbuffer::{GBuffer, LIGHT_UNIT, compute, float_target};
use super::renderer::{MODE, Mode};
use super::sampling::Subsample;
use crate::chapters::ch26_lamps::interior::Interior;
use crate::gl::{self, Framebuffer, Gl};
use crate::lesson::{Frame, Param, Stages};

pub static RADIUS: Param<f64> = Param::real("ssao-radius", [0.01, 1.0], 0.15)
    .help("How far from a point to look for things that block its ambient light, in metres")
    .opening(0.3)
    .only_with(&MODE, &[Mode::Ssao]);
pub static DIRECTIONS: Param<i32> = Param::integer("ssao-samples", [1, 512], 128)
    .help("The least number of directions that each pixel tests: more gives smoother occlusion")
    .opening(108)
    .on_a_card(256)
    .in_a_draft(6)
    .only_with(&MODE, &[Mode::Ssao]);
pub static BLEEDING: Param<f64> = Param::real("bleeding", [0.0, 3.0], std::f64::consts::FRAC_1_PI)
    .help("Colour bleeding: how much light nearby surfaces pass on; 1 is physical, 1/π the book's")
    .opening(0.6)
    .only_with(&MODE, &[Mode::Ssao]);
pub static DARKENING: Param<f64> = Param::real("darkening", [0.0, 3.0], 1.0)
    .help("How strongly ambient occlusion darkens corners: above 1 it is exaggerated")
    .opening(2.0)
    .only_with(&MODE, &[Mode::Ssao]);

pub static GATHER: Stages = Stages::new("occlusion", &["ch27_deferred/occlusion.comp"]);

const AMBIENT_IMAGE: u32 = 7;

pub struct Occlusion {
    /// Emission and direct light, which is what bleeds.
    pub direct: Framebuffer,
    /// The ambient light that arrives. Alpha is the share of directions that are open.
    pub ambient: Framebuffer,
}

impl Occlusion {
    pub fn new(gl: &Gl, size: UVec2) -> Result<Self> {
        let direct = float_target(gl, "direct", size)?;
        Ok(Self { direct, ambient: float_target(gl, "ambient", size)? })
    }

    /// The pass that samples this rendering's part of the directions. `direct` must be finished.
    pub fn gather(
        &self,
        frame: &Frame,
        gbuffer: &GBuffer,
        interior: &Interior,
        sample: Subsample,
    ) -> Result<()> {
        frame.step("occlusion", || {
            let settings = frame.settings;
            // The renderings are averaged, so each must get the same number of directions.
            let count = (settings.int(&DIRECTIONS) as u32).next_multiple_of(sample.count);
            let mut setup = gbuffer.setup(frame, interior, &GATHER)?;
            setup.uniform("NSSAO", count as i32);
            setup.uniform("First", sample.index as i32).uniform("Stride", sample.count as i32);
            setup.uniform("ssao_radius", settings.real(&RADIUS));
            setup.uniform("Bleeding", settings.real(&BLEEDING));
            setup.uniform("Darkening", settings.real(&DARKENING));
            self.direct.colour()?.bind_unit(LIGHT_UNIT);
            compute(frame, &setup, &self.ambient)
        })
    }

    /// Binds both pictures to be read.
    pub fn bind(&self) -> Result<()> {
        self.direct.colour()?.bind_unit(LIGHT_UNIT);
        self.ambient.colour()?.bind_image(AMBIENT_IMAGE, 0, gl::READ_ONLY);
        Ok(())
    }
}
