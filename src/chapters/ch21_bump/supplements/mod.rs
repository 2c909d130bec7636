//! What else can be done with a height field, and with the derivatives p_u and p_v.

pub mod bricks;
pub mod depth_formula;
pub mod sample_shading;
pub mod scratches;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::bumps::Bumps;
use super::{BumpLesson, NORMALS_PROGRAM, SURFACE};
use crate::chapters::ch20_mirror::mirror::MIRROR;
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Supplement};
use crate::scene::{Shading, stage};

pub static ALL: &[&Supplement] = &[
    &sample_shading::SUPPLEMENT,
    &bricks::SUPPLEMENT,
    &scratches::SUPPLEMENT,
    &depth_formula::SUPPLEMENT,
];

/// The chapter's lesson with bricks, sample shading, or both.
struct Supplemented(BumpLesson);

fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(Supplemented(BumpLesson::new(gl, assets)?)))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.0.update(frame)?;
        let BumpLesson { scene, lights, materials, atlas, mirror } = &mut self.0;
        let shading: [&dyn Shading; 5] = [lights, materials, atlas, &Bumps, &bricks::Bricks];
        mirror.reflect(frame, |eye| scene.draw(frame, eye, &SURFACE, &shading))?;
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            let eye = frame.viewpoint();
            sample_shading::during(frame, || scene.draw(frame, &eye, &SURFACE, &shading))?;
            mirror.draw(frame, &scene.transforms, &MIRROR)
        })?;
        atlas.publish(frame)?;
        scene.inspect(frame, &NORMALS_PROGRAM, &shading)
    }
}
