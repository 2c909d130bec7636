//! Chapter 21: procedural bump textures.
//!
//! The fragment shader tilts the normal as a height field would, and the lighting does the rest.
//! The triangles stay where they are, so outlines stay smooth.

pub mod bumps;
mod supplements;
pub mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::Vec3;

use super::ch15_teapot::surface::Shading;
use super::ch15_teapot::{self as ch15, lights::Lights, stage};
use super::ch16_nets::nets;
use super::ch17_torus as ch17;
use super::ch17_torus::scene::Scene;
use super::ch18_lighting::{self as ch18, materials::Materials};
use super::ch19_textures::atlas::Atlas;
use super::ch20_mirror::{
    self as ch20,
    mirror::{self, Mirror},
};
use crate::gl::Gl;
use crate::lesson::{Assets, Cut, Frame, Lesson, Outline, Stages};
use bumps::Bumps;
use supplements::{bricks::Bricks, sample_shading};

pub static OUTLINE: Outline = Outline {
    name: "bump",
    title: "Bump textures",
    chapter: Some((21, "2F")),
    notes: include_str!("../../../docs/lessons/bump.md"),
    builds_on: Some(&ch20::OUTLINE),
    params: &[&bumps::BUMPS, &bumps::HEIGHT, &bumps::DEPTH],
    supplements: supplements::ALL,
    programs: &[&SURFACE, &mirror::MIRROR, &nets::NET, &NORMALS_PROGRAM],
    cuts: &[&CUT],
    eye: Vec3::new(-10.0, 4.9, 1.7),
    opening: &[
        (&bumps::BUMPS, "hexagonal"),
        (&ch18::materials::COLOUR, "material"),
        (&ch15::ANGLE, "-110"),
        // The fill light's highlight at full strength makes the bumps glitter.
        (&ch18::materials::TINT, "off"),
    ],
    truth: Some(truth::truth),
    create: BumpLesson::create,
    ..Outline::BLANK
};

/// What `pipeline=cached` keeps of the first four stages.
pub static CUT: Cut = Cut {
    after: "ch21_bump/surface.geom",
    outputs: &[
        ("FVertex.Colour", 3),
        ("FVertex.Position", 3),
        ("FVertex.Normal", 3),
        ("FVertex.TexCoord", 3),
        ("FVertex.pu", 3),
        ("FVertex.pv", 3),
        ("FVertex.PatchCoord", 2),
        ("FVertex.TNormal", 3),
    ],
    flat: 3,
    player: "ch21_bump/cached.vert",
};

pub static SURFACE: Stages = Stages {
    name: "surface",
    files: &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch21_bump/surface.tese",
        "ch21_bump/surface.geom",
        "ch21_bump/surface.frag",
    ],
};

pub static NORMALS_PROGRAM: Stages = Stages {
    name: "normals view",
    files: &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch21_bump/surface.tese",
        "ch21_bump/surface.geom",
        "ch21_bump/normals.frag",
    ],
};

struct BumpLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
    atlas: Atlas,
    mirror: Mirror,
}

impl BumpLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
            mirror: Mirror::new(gl)?,
        }))
    }
}

impl Lesson for BumpLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))?;
        let shading: [&dyn Shading; 5] =
            [&self.lights, &self.materials, &self.atlas, &Bumps, &Bricks];

        self.mirror.reflect(frame, |eye| self.scene.draw(frame, eye, &SURFACE, &shading))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            let eye = frame.viewpoint();
            sample_shading::during(frame, || self.scene.draw(frame, &eye, &SURFACE, &shading))?;
            self.mirror.draw(frame, &self.scene.transforms, &mirror::MIRROR)
        })?;

        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &NORMALS_PROGRAM, &shading)
    }
}
