//! The supplements of chapter 17.

pub mod products;
pub mod ruled;
pub mod sweep;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::TorusLesson;
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Settings, Supplement};
use crate::scene::{Object, TEAPOT, stage};

pub static ALL: &[&Supplement] = &[&products::SUPPLEMENT, &ruled::SUPPLEMENT, &sweep::SUPPLEMENT];

/// The chapter's objects, with whatever a supplement puts in the teapot's place.
pub fn objects(settings: &Settings) -> Vec<Object> {
    let mut objects = super::objects(settings);
    if let Some(product) = products::object(settings) {
        objects[TEAPOT] = product;
    } else if let Some([pot, others @ ..]) = sweep::objects(settings, &objects[TEAPOT]) {
        objects[TEAPOT] = pot;
        objects.extend(others);
    }
    objects
}

/// The chapter's lesson with those objects.
struct Supplemented(TorusLesson);

fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(Supplemented(TorusLesson::new(gl)?)))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.0.scene.update(frame, objects(frame.settings))?;
        self.0.lights.load(&stage::lights(frame.settings))?;
        self.0.draw(frame)
    }
}
