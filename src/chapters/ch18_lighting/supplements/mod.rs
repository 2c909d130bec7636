//! The supplements of chapter 18.

pub mod early_tests;
pub mod hemisphere;
pub mod phong;
pub mod scissor;
pub mod subroutines;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::materials::{LIGHTING, LightingModel};
use super::{LightingLesson, SURFACE};
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Settings, Setup, Supplement};
use crate::scene::{Object, Shading, inspect, stage};

pub static ALL: [&Supplement; 5] = [
    &phong::SUPPLEMENT,
    &scissor::SUPPLEMENT,
    &early_tests::SUPPLEMENT,
    &hemisphere::SUPPLEMENT,
    &subroutines::SUPPLEMENT,
];

/// The file that most of the supplements wrap.
const MODELS: &str = "ch18_lighting/blinn_phong.glsl";

/// A lighting model, numbered as the uniform `LightingModel` is.
#[derive(Clone, Copy, PartialEq)]
enum Model {
    Lambert,
    BlinnPhong,
    Phong,
}

impl Model {
    fn chosen(settings: &Settings) -> Self {
        match (settings.chosen(&LIGHTING), settings.on(&phong::PHONG)) {
            (LightingModel::Lambert, _) => Self::Lambert,
            (_, false) => Self::BlinnPhong,
            (_, true) => Self::Phong,
        }
    }
}

/// Comes after the materials, and overrules the model that they set.
impl Shading for Model {
    fn prepare(&self, _: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        setup.switch("LightingModel", *self as i32);
        if *self == Self::Phong {
            phong::add_to(setup);
        }
        Ok(())
    }
}

/// The chapter's lesson with the lights and the model that the supplements choose.
struct Supplemented(LightingLesson);

fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(Supplemented(LightingLesson::new(gl)?)))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.0.update(frame)?;
        let (LightingLesson { scene, lights, materials }, settings) = (&self.0, frame.settings);
        lights.load(&hemisphere::beside(settings, stage::lights(settings)))?;
        let draw = |model: Model| match settings.on(&subroutines::SUBROUTINES) {
            true => subroutines::draw(frame, scene, &[lights, materials], model),
            false => scene.draw(frame, &frame.viewpoint(), &SURFACE, &[lights, materials, &model]),
        };
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            match scissor::left_model(settings) {
                Some(left) => scissor::draw_halves(frame, left, draw),
                None => draw(Model::chosen(settings)),
            }
        })?;
        scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
