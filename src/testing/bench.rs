//! A frame with no lesson in it, for trying parts and probes.

use std::path::Path;

use anyhow::Result;
use glam::{UVec2, UVec3, Vec4};

use super::Image;
use crate::files::sources::Sources;
use crate::gl::{self, Buffer, Framebuffer, Gl, Query};
use crate::lesson::{Frame, Host, Settings, Setup};
use crate::speed::Speed;

/// Programs are kept, so one bench can serve many cases: change its `settings` between them.
pub struct Bench {
    pub gl: Gl,
    pub settings: Settings,
    /// Float colour and depth, with one sample a pixel.
    pub target: Framebuffer,
    pub host: Host,
}

impl Bench {
    /// The side is odd, so that the line of sight passes through the middle of a pixel.
    pub fn new(flags: &str) -> Result<Self> {
        Self::sized(flags, UVec2::splat(129))
    }

    pub fn sized(flags: &str, size: UVec2) -> Result<Self> {
        let gl = super::gl();
        let probes = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/probes");
        let (colour, depth) = (Some(gl::RGBA32F), Some(gl::DEPTH_COMPONENT32F));
        Ok(Self {
            settings: super::settings(flags),
            target: Framebuffer::new(&gl, "bench", size, 1, colour, depth)?,
            host: Host::new(&gl, &Sources::shaders([probes]), Speed::default())?,
            gl,
        })
    }

    pub fn frame(&self) -> Frame<'_> {
        Frame::new(&self.host, &self.settings, &self.target, &[])
    }

    /// Runs a pass into the target. Where it draws nothing, all four channels are zero.
    pub fn draw(&self, draw: impl FnOnce(&Frame) -> Result<()>) -> Result<Image> {
        self.target.clear_colour(Vec4::ZERO);
        self.target.clear_depth();
        let frame = self.frame();
        frame.pass("bench", &self.target, || draw(&frame))?;
        Image::read(self.target.colour()?, 0)
    }

    /// The depths that the last pass left.
    pub fn depths(&self) -> Result<Image> {
        Image::read(self.target.depth()?, 0)
    }

    /// How many primitives leave the last stage before clipping while `draw` runs.
    pub fn count_primitives<T>(&self, draw: impl FnOnce() -> Result<T>) -> Result<u64> {
        let query = Query::new(&self.gl, "primitives", gl::PRIMITIVES_GENERATED)?;
        let counting = query.begin();
        draw()?;
        drop(counting);
        let count = query.wait();
        self.gl.check().map(|()| count)
    }

    /// Runs a probe once for each question, and returns its `N` answers to each. The caller binds
    /// what the real shader files read. See `tests/probes/probe.glsl`.
    pub fn probe<const N: usize>(
        &self,
        setup: &Setup,
        questions: &[Vec4],
    ) -> Result<Vec<[Vec4; N]>> {
        let asked = Buffer::for_storage(&self.gl, "Questions", questions)?;
        // An answer that the probe leaves out must not pass for zero.
        let blank = vec![[Vec4::NAN; N]; questions.len()];
        let answered = Buffer::for_storage(&self.gl, "Answers", &blank)?;
        asked.bind_base(gl::SHADER_STORAGE_BUFFER, 6);
        answered.bind_base(gl::SHADER_STORAGE_BUFFER, 7);
        self.frame().use_program(setup)?;
        self.gl.dispatch(UVec3::new(questions.len() as u32, 1, 1))?;
        self.gl.barrier(&[gl::BUFFER_UPDATE_BARRIER_BIT]);
        let answers = answered.get_sub_data(questions.len());
        self.gl.check().map(|()| answers)
    }
}
