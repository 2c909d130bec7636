//! A cure for leaking light, softer edges, and a light that moves.

pub mod moving_light;
pub mod soft_edges;
pub mod thick_walls;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::ShadowsLesson;
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Supplement};

pub static ALL: &[&Supplement] =
    &[&thick_walls::SUPPLEMENT, &soft_edges::SUPPLEMENT, &moving_light::SUPPLEMENT];

/// The chapter's lesson with thick walls, a light that has moved, or both.
struct Supplemented(ShadowsLesson);

fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(Supplemented(ShadowsLesson::new(gl, assets)?)))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let settings = frame.settings;
        self.0.scene.update(frame, thick_walls::objects(settings))?;
        self.0.lights = moving_light::lights(settings);
        self.0.materials.update(&super::materials(settings))?;
        self.0.draw(frame)
    }
}
