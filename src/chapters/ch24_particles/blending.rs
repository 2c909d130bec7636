//! Other ways to blend the steam, and a target in which faint particles are not rounded away.

use anyhow::Result;
use glam::UVec2;

use crate::gl::{self, Enum, Framebuffer};
use crate::lesson::{Cache, Frame, Param, Settings, choice, viewer};

choice! { pub enum Blending { Over = "over", Additive = "additive", Off = "off" } }

pub static BLENDING: Param<Blending> = Param::choice("blending", Blending::Over).help(
    "How a particle is blended: it partly covers its pixel, adds light to it, or replaces it",
);
pub static FLOAT_TARGET: Param<bool> = Param::switch("float-target", false)
    .help("Blend in 32-bit floats, so that faint particles are not lost by rounding to 8 bits")
    .opening(true);

pub const OVER: [Enum; 2] = [gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA];

/// What the fragment and the pixel are multiplied by before they are added.
pub fn factors(settings: &Settings) -> Option<[Enum; 2]> {
    match settings.chosen(&BLENDING) {
        Blending::Over => Some(OVER),
        Blending::Additive => Some([gl::SRC_ALPHA, gl::ONE]),
        Blending::Off => None,
    }
}

pub fn mirror_format(settings: &Settings) -> Enum {
    if settings.on(&FLOAT_TARGET) { gl::RGBA32F } else { gl::RGB8 }
}

/// While it is switched on: the float framebuffer, and one for the mean of its samples.
#[derive(Default)]
pub struct FloatTarget(Cache<(UVec2, u32), [Framebuffer; 2]>);

impl FloatTarget {
    /// The window's pass. `draw` is told which target it has.
    pub fn pass(
        &mut self,
        frame: &Frame,
        draw: impl FnOnce(&Framebuffer) -> Result<()>,
    ) -> Result<()> {
        if !frame.settings.on(&FLOAT_TARGET) {
            self.0.clear();
            return frame.pass("window", frame.target, || draw(frame.target));
        }
        let samples = frame.gl.driver().samples(frame.settings.int(&viewer::MSAA) as u32);
        let (size, colour, depth) = (frame.target.size(), gl::RGBA32F, gl::DEPTH_COMPONENT32F);
        let allocate = || -> Result<[Framebuffer; 2]> {
            let floats =
                Framebuffer::new(frame.gl, "floats", size, samples, Some(colour), Some(depth))?;
            Ok([
                floats,
                Framebuffer::new(frame.gl, "resolved floats", size, 1, Some(colour), None)?,
            ])
        };
        let [floats, resolved] = self.0.get(frame, (size, samples), allocate)?;
        frame.pass("window", floats, || draw(floats))?;
        frame.step("copy", || {
            // One blit averages the samples and another rounds them. Mesa cannot do both at once.
            floats.blit(resolved, gl::COLOR_BUFFER_BIT);
            resolved.blit(frame.target, gl::COLOR_BUFFER_BIT);
            floats.blit(frame.target, gl::DEPTH_BUFFER_BIT);
            Ok(())
        })
    }
}
