//! The supplements of chapter 16. Its upright viewer serves every lesson: see `lesson/viewer.rs`.

pub mod dots;
pub mod multi_draw;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::NetsLesson;
use crate::chapters::ch15_teapot as ch15;
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Supplement};
use crate::scene::{inspect, stage};

pub static ALL: &[&Supplement] = &[&multi_draw::SUPPLEMENT, &dots::SUPPLEMENT];

/// The chapter's lesson with either supplement, or both.
struct Supplemented(NetsLesson);

fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(Supplemented(NetsLesson::new(gl)?)))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.0.update(frame)?;
        let draw_teapot = |program| {
            let _dots = dots::if_wanted(frame);
            self.0.draw_teapot(frame, program)
        };
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            draw_teapot(&ch15::SURFACE)?;
            match frame.settings.on(&multi_draw::MULTI_DRAW) {
                true => multi_draw::draw_nets(frame, &self.0.teapot),
                false => self.0.draw_nets(frame),
            }
        })?;
        inspect::publish(frame, &inspect::NORMALS_PROGRAM, draw_teapot)
    }
}
