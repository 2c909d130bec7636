//! Two other ways to the same reflection, which change the calls and no pixel, and a mirror that
//! swings.

pub mod rebuild;
pub mod renderbuffers;
pub mod swing;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::UVec2;

use super::MirrorLesson;
use super::mirror::MIRROR;
use crate::chapters::ch19_textures as ch19;
use crate::geometry::camera::Viewpoint;
use crate::gl::{Gl, Renderbuffers};
use crate::lesson::{Assets, Cache, Frame, Lesson, Supplement};
use crate::scene::{inspect, stage};

pub static ALL: &[&Supplement] =
    &[&rebuild::SUPPLEMENT, &renderbuffers::SUPPLEMENT, &swing::SUPPLEMENT];

/// The chapter's lesson with any of the supplements.
struct Supplemented {
    chapter: MirrorLesson,
    renderbuffers: Cache<UVec2, Renderbuffers>,
}

fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
    let chapter = MirrorLesson::new(gl, assets)?;
    Ok(Box::new(Supplemented { chapter, renderbuffers: Cache::default() }))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.chapter.update(frame)?;
        let MirrorLesson { scene, lights, materials, atlas, mirror } = &mut self.chapter;
        let draw =
            |eye: &Viewpoint| scene.draw(frame, eye, &ch19::SURFACE, &[lights, materials, atlas]);
        mirror.placement = swing::placement(frame.settings);
        rebuild::rebuild(frame, mirror)?;
        match frame.settings.on(&renderbuffers::RENDERBUFFERS) {
            true => renderbuffers::reflect(frame, &mut self.renderbuffers, mirror, draw)?,
            false => mirror.reflect(frame, draw)?,
        }
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            draw(&frame.viewpoint())?;
            mirror.draw(frame, &scene.transforms, &MIRROR)
        })?;
        atlas.publish(frame)?;
        scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
