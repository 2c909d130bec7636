//! Chapter 19: textures and antialiasing.
//!
//! Pictures take the place of the material's colour on four patches. Mipmaps keep them steady as
//! they shrink, and multisampling smooths the outlines.

pub mod atlas;
pub mod supplements;
pub mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::ch18_lighting::materials::Materials;
use super::{ch17_torus as ch17, ch18_lighting as ch18};
use crate::gl::{Gl, Limit};
use crate::lesson::{Assets, CameraRig, Controls, Frame, Lesson, Outline, Param, Stages, viewer};
use crate::scene::{Lights, Scene, Shading, inspect, stage};
use atlas::Atlas;

pub static OUTLINE: Outline = Outline {
    name: "textures",
    title: "Textures and antialiasing",
    chapter: Some((19, "2D")),
    notes: include_str!("../../../docs/lessons/textures.md"),
    builds_on: Some(&ch18::OUTLINE),
    controls: Controls { params: &[&atlas::COLOUR, &MSAA], ..Controls::NONE },
    camera: CameraRig::at(-2.6, 9.2, 2.6),
    supplements: supplements::ALL,
    views: &[&atlas::ATLAS, &atlas::PICTURE],
    programs: &[&SURFACE],
    needs: &[(Limit::EVALUATION_STORAGE_BLOCKS, 4)],
    truth: Some(truth::truth),
    create: |gl, assets| Ok(Box::new(TexturesLesson::new(gl, assets)?)),
    ..Outline::BLANK
};

/// From here on the book multisamples too.
pub static MSAA: Param<i32> = viewer::MSAA.in_the_book(8);

pub static SURFACE: Stages = ch18::SURFACE.with(&[
    "ch19_textures/surface.tese",
    "ch19_textures/surface.geom",
    "ch19_textures/surface.frag",
]);

struct TexturesLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
    atlas: Atlas,
}

impl TexturesLesson {
    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
        })
    }
}

impl Lesson for TexturesLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            let shading: [&dyn Shading; 3] = [&self.lights, &self.materials, &self.atlas];
            self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)
        })?;

        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
