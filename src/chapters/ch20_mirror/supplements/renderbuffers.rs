//! Section 20.6.2: the mirror pass draws into renderbuffers. No shader can read those, so a blit
//! then copies the colour into the mirror's texture.

use std::mem::swap;

use anyhow::Result;
use glam::UVec2;

use crate::chapters::ch20_mirror::mirror::{self, Mirror, REFLECTION, SIZE};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Framebuffer, Renderbuffers};
use crate::lesson::{DebugTexture, DisplayMode, Frame, Param, Supplement};

pub static SUPPLEMENT: Supplement = Supplement { params: &[&RENDERBUFFERS], ..Supplement::BLANK };

pub static RENDERBUFFERS: Param = Param::switch(
    "renderbuffers",
    false,
    "Draw the reflection into renderbuffers, and blit it into the mirror's texture",
);

/// Keeps the renderbuffers for as long as the switch is on.
#[derive(Default)]
pub struct Detour(Option<Renderbuffers>);

impl Detour {
    /// [`Mirror::reflect`], by way of the renderbuffers if the switch is on.
    pub fn reflect(
        &mut self,
        frame: &Frame,
        mirror: &mut Mirror,
        draw: impl FnOnce(&Viewpoint) -> Result<()>,
    ) -> Result<()> {
        let (gl, settings) = (frame.gl, frame.settings);
        let size = UVec2::splat(settings.int(&SIZE) as u32);
        let kept = self.0.take().filter(|buffers| buffers.framebuffer.size() == size);
        if !settings.on(&RENDERBUFFERS) {
            return mirror.reflect(frame, draw);
        }
        let depth = gl::DEPTH_COMPONENT32F;
        let allocate = || Renderbuffers::new(gl, "mirror renderbuffers", size, gl::RGBA8, depth);
        let buffers = &mut self.0.insert(kept.map_or_else(allocate, Ok)?).framebuffer;
        if mirror.picture.size() != size {
            mirror.picture = Framebuffer::new(gl, "mirror", size, 1, Some(gl::RGB8), Some(depth))?;
        }

        // For this one pass the renderbuffers stand in for the mirror's own framebuffer.
        swap(&mut mirror.picture, buffers);
        let drawn = mirror.reflect_from(frame, settings.eye, mirror::background(settings), |eye| {
            let _depth_test = gl.enabled(gl::DEPTH_TEST);
            draw(eye)
        });
        swap(&mut mirror.picture, buffers);
        drawn?;

        frame.step("blit", || {
            buffers.blit(&mirror.picture, gl::COLOR_BUFFER_BIT);
            Ok(())
        })?;
        frame.publish(&REFLECTION, || {
            Ok(DebugTexture::new(mirror.picture.colour()?, DisplayMode::Colour))
        })
    }
}
