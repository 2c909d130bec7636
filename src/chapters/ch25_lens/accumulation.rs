//! The accumulation buffer, which the core profile lacks, rebuilt from images and a compute shader.
//! See `accumulate.comp`.

use anyhow::Result;
use glam::UVec2;

use crate::gl::{self, Framebuffer, Gl};
use crate::lesson::{Frame, Stages};

pub static ACCUMULATE: Stages = Stages::new("accumulate", &["ch25_lens/accumulate.comp"]);

/// What becomes of each pixel of an accumulator.
#[derive(Clone, Copy)]
pub enum Operation {
    Clear,
    Add,
    Multiply(f32),
    #[allow(dead_code, reason = "it is for weighted samples, and ours weigh the same")]
    MultiplyAdd(f32),
    Gamma,
}

/// Runs the program in use, of 8 × 8 invocations a group, for each pixel of a picture.
pub fn for_each_pixel(gl: &Gl, size: UVec2) -> Result<()> {
    gl.dispatch(((size + 7) / 8).extend(1))?;
    // Next the picture is worked on again, copied, or shown as a view.
    gl.barrier(&[
        gl::SHADER_IMAGE_ACCESS_BARRIER_BIT,
        gl::FRAMEBUFFER_BARRIER_BIT,
        gl::TEXTURE_FETCH_BARRIER_BIT,
        gl::TEXTURE_UPDATE_BARRIER_BIT,
    ]);
    Ok(())
}

#[doc(alias = "AccumBuf")]
pub struct AccumulationBuffer {
    /// What each rendering is drawn into.
    pub rendering: Framebuffer,
    pub sum: Framebuffer,
    /// The mean is taken in a copy, so that more can be added to the sum afterwards.
    mean: Framebuffer,
}

impl AccumulationBuffer {
    #[doc(alias = "NewAccumBuf", alias = "AllocAccTextures")]
    pub fn new(gl: &Gl, size: UVec2) -> Result<Self> {
        let floats = |label, depth| Framebuffer::new(gl, label, size, 1, Some(gl::RGBA32F), depth);
        Ok(Self {
            rendering: floats("rendering", Some(gl::DEPTH_COMPONENT32F))?,
            sum: floats("accumulator", None)?,
            mean: floats("mean", None)?,
        })
    }

    /// A pass that does something to the sum.
    #[doc(alias = "AccumBufClear", alias = "AccumBufAdd", alias = "AccumBufMultAdd")]
    pub fn accumulate(&self, frame: &Frame, operation: Operation) -> Result<()> {
        frame.step("accumulate", || self.apply(frame, &self.sum, operation))
    }

    /// The pass that puts the mean of `count` renderings into the frame's target, gamma-encoded.
    #[doc(alias = "AccumBufMult", alias = "AccumBufGamma")]
    pub fn resolve(&self, frame: &Frame, count: u32) -> Result<()> {
        frame.step("develop", || {
            self.sum.blit(&self.mean, gl::COLOR_BUFFER_BIT);
            self.apply(frame, &self.mean, Operation::Multiply(1.0 / count as f32))?;
            self.apply(frame, &self.mean, Operation::Gamma)?;
            self.mean.blit(frame.target, gl::COLOR_BUFFER_BIT);
            self.rendering.blit(frame.target, gl::DEPTH_BUFFER_BIT);
            Ok(())
        })
    }

    fn apply(&self, frame: &Frame, accumulator: &Framebuffer, operation: Operation) -> Result<()> {
        let (action, factor) = match operation {
            Operation::Clear => (1, 0.0),
            Operation::Add => (2, 0.0),
            Operation::Multiply(factor) => (3, factor),
            Operation::MultiplyAdd(factor) => (4, factor),
            Operation::Gamma => (5, 0.0),
        };
        frame.use_program(
            frame.setup(&ACCUMULATE).switch("action", action).uniform("fct", factor),
        )?;
        accumulator.colour()?.bind_image(0, 0, gl::READ_WRITE);
        self.rendering.colour()?.bind_image(1, 0, gl::READ_ONLY);
        for_each_pixel(frame.gl, accumulator.size())
    }
}
