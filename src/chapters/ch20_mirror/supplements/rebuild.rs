//! Section 20.6.1: direct state access, which edits an object by its name, against binding it first.
//!
//! The two differ in how objects are made, which usually happens once. Here it happens in every
//! frame, so that any frame's trace shows it.

use anyhow::Result;
use glam::UVec2;

use crate::chapters::ch20_mirror::mirror::{Mirror, SIZE};
use crate::gl::{self, Framebuffer};
use crate::lesson::{Frame, Param, Supplement};

pub static SUPPLEMENT: Supplement = Supplement { params: &[&REBUILD], ..Supplement::BLANK };

pub static REBUILD: Param = Param::choice(
    "rebuild",
    &["off", "direct", "binding"],
    "Make the mirror's framebuffer anew in each frame, by direct state access or by binding",
);

pub fn rebuild(frame: &Frame, mirror: &mut Mirror) -> Result<()> {
    let way = frame.settings.chosen(&REBUILD);
    if way != "off" {
        let size = UVec2::splat(frame.settings.int(&SIZE) as u32);
        let (colour, depth) = (gl::RGB8, gl::DEPTH_COMPONENT32F);
        mirror.memo.forget();
        mirror.picture = frame.step("rebuild", || match way {
            "direct" => Framebuffer::new(frame.gl, "mirror", size, 1, Some(colour), Some(depth)),
            _ => Framebuffer::by_binding(frame.gl, "mirror", size, colour, depth),
        })?;
    }
    Ok(())
}
