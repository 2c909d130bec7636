//! Section 20.6.1: direct state access, which edits an object by its name, against binding it first.
//!
//! The two differ in how objects are made, which usually happens once. Here it happens in every
//! frame, so that any frame's trace shows it.

use anyhow::Result;
use glam::UVec2;

use crate::chapters::ch20_mirror::mirror::{Mirror, SIZE, framebuffer};
use crate::gl::{self, Framebuffer};
use crate::lesson::{Frame, Param, Supplement, choice};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&REBUILD],
    lesson: |settings| (settings.chosen(&REBUILD) != Rebuild::Off).then_some(super::create),
    ..Supplement::BLANK
};

choice! { pub enum Rebuild { Off = "off", Direct = "direct", Binding = "binding" } }

pub static REBUILD: Param<Rebuild> = Param::choice("rebuild", Rebuild::Off).help(
    "Remake the mirror's framebuffer each frame, with calls that name it (direct) or bind it first",
);

pub fn rebuild(frame: &Frame, mirror: &mut Mirror) -> Result<()> {
    let way = frame.settings.chosen(&REBUILD);
    if way != Rebuild::Off {
        let size = UVec2::splat(frame.settings.int(&SIZE) as u32);
        let (colour, depth) = (gl::RGB8, gl::DEPTH_COMPONENT32F);
        mirror.shows.clear();
        mirror.picture = frame.step("rebuild", || match way {
            Rebuild::Direct => framebuffer(frame.gl, colour, size),
            _ => Framebuffer::by_binding(frame.gl, "mirror", size, colour, depth),
        })?;
    }
    Ok(())
}
