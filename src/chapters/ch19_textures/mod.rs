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
use glam::Vec3;

use super::ch15_teapot::{inspect, lights::Lights, stage, surface::Shading};
use super::ch16_nets::nets;
use super::ch17_torus::{self as ch17, scene::Scene};
use super::ch18_lighting::{self as ch18, materials::Materials};
use crate::gl::{Gl, Limit};
use crate::lesson::{Assets, Cut, Frame, Lesson, Outline, Param, Stages, viewer};
use atlas::Atlas;
use supplements::Supplements;

pub static OUTLINE: Outline = Outline {
    name: "textures",
    title: "Textures and antialiasing",
    chapter: Some((19, "2D")),
    notes: include_str!("../../../docs/lessons/textures.md"),
    builds_on: Some(&ch18::OUTLINE),
    params: &[&atlas::COLOUR, &MSAA],
    supplements: supplements::ALL,
    views: &[&atlas::ATLAS, &atlas::PICTURE],
    programs: &[&SURFACE, &nets::NET],
    needs: &[(Limit::EVALUATION_STORAGE_BLOCKS, 4)],
    cuts: &[&CUT],
    eye: Vec3::new(-2.6, 9.2, 2.6),
    truth: Some(truth::truth),
    create: TexturesLesson::create,
    ..Outline::BLANK
};

/// From here on the book multisamples too.
pub static MSAA: Param = Param { book: 8.0, ..viewer::MSAA };

/// What `pipeline=cached` keeps of the first four stages.
pub static CUT: Cut = Cut {
    after: "ch19_textures/surface.geom",
    outputs: &[
        ("FVertex.Colour", 3),
        ("FVertex.Position", 3),
        ("FVertex.Normal", 3),
        ("FVertex.TexCoord", 3),
        ("FVertex.TNormal", 3),
    ],
    flat: 3,
    player: "ch19_textures/cached.vert",
};

pub static SURFACE: Stages = Stages {
    name: "surface",
    files: &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch19_textures/surface.tese",
        "ch19_textures/surface.geom",
        "ch19_textures/surface.frag",
    ],
};

struct TexturesLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
    atlas: Atlas,
    supplements: Supplements,
}

impl TexturesLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
            supplements: Supplements::default(),
        }))
    }
}

impl Lesson for TexturesLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))?;

        self.supplements.around(frame, &self.atlas, |supplements| {
            frame.pass("window", frame.target, || {
                stage::clear(frame)?;
                let shading: [&dyn Shading; 4] =
                    [&self.lights, &self.materials, &self.atlas, supplements];
                self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)
            })
        })?;

        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
