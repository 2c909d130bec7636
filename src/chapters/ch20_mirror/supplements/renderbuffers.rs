//! Section 20.6.2: the mirror pass draws into renderbuffers. No shader can read those, so a blit
//! then copies the colour into the mirror's texture.

use anyhow::Result;
use glam::UVec2;

use crate::chapters::ch20_mirror::mirror::{self, Mirror};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Renderbuffers};
use crate::lesson::{Cache, Frame, Param, Supplement};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&RENDERBUFFERS],
    lesson: |settings| settings.on(&RENDERBUFFERS).then_some(super::create),
    ..Supplement::BLANK
};

pub static RENDERBUFFERS: Param<bool> = Param::switch("renderbuffers", false).help(
    "Draw the reflection into renderbuffers, which shaders cannot read, then copy it to a texture",
);

/// [`Mirror::reflect`], by way of renderbuffers.
pub fn reflect(
    frame: &Frame,
    renderbuffers: &mut Cache<UVec2, Renderbuffers>,
    mirror: &mut Mirror,
    draw: impl FnOnce(&Viewpoint) -> Result<()>,
) -> Result<()> {
    mirror.resize(frame)?;
    mirror.shows.clear();
    let (gl, settings, size) = (frame.gl, frame.settings, mirror.picture.size());
    let allocate =
        || Renderbuffers::new(gl, "mirror renderbuffers", size, gl::RGBA8, gl::DEPTH_COMPONENT32F);
    let buffers = &renderbuffers.get(frame, size, allocate)?.framebuffer;
    let (corners, background) = (mirror.placed_corners(settings), mirror::background(settings));
    mirror::draw_reflection_in(corners, frame, buffers, settings.eye, background, |eye| {
        let _depth_test = gl.enabled(gl::DEPTH_TEST);
        draw(eye)
    })?;
    frame.step("blit", || {
        buffers.blit(&mirror.picture, gl::COLOR_BUFFER_BIT);
        Ok(())
    })?;
    mirror.publish(frame)
}
