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

use super::ch18_lighting::materials::Materials;
use super::ch19_textures::atlas::Atlas;
use super::ch20_mirror::mirror::Mirror;
use super::ch20_mirror::{self as ch20, mirror};
use super::{ch17_torus as ch17, ch18_lighting as ch18, ch19_textures as ch19};
use crate::gl::Gl;
use crate::lesson::{Assets, CameraRig, Controls, Frame, Lesson, Outline, Stages};
use crate::scene::{ANGLE, Lights, Scene, Shading, stage};
use bumps::Bumps;

pub static OUTLINE: Outline = Outline {
    name: "bump",
    title: "Bump textures",
    chapter: Some((21, "2F")),
    notes: include_str!("../../../docs/lessons/bump.md"),
    builds_on: Some(&ch20::OUTLINE),
    controls: Controls {
        params: &[&bumps::BUMPS, &bumps::HEIGHT, &bumps::DEPTH],
        opening: |settings| {
            settings.set(&bumps::BUMPS, bumps::Pattern::Hexagonal);
            settings.set(&ch18::materials::COLOUR, ch18::materials::ColourSource::Material);
            settings.set(&ANGLE, -110.0);
            // The fill light's highlight at full strength makes the bumps glitter.
            settings.set(&ch18::materials::TINT, false);
        },
        ..Controls::NONE
    },
    camera: CameraRig::at(-10.0, 4.9, 1.7),
    supplements: supplements::ALL,
    programs: &[&SURFACE, &NORMALS_PROGRAM],
    truth: Some(truth::truth),
    create: |gl, assets| Ok(Box::new(BumpLesson::new(gl, assets)?)),
    ..Outline::BLANK
};

pub static SURFACE: Stages = ch19::SURFACE.with(&[
    "ch21_bump/surface.tese",
    "ch21_bump/surface.geom",
    "ch21_bump/surface.frag",
]);

pub static NORMALS_PROGRAM: Stages =
    SURFACE.named("normals view").with(&["ch21_bump/normals.frag"]);

struct BumpLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
    atlas: Atlas,
    mirror: Mirror,
}

impl BumpLesson {
    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
            mirror: Mirror::new(gl)?,
        })
    }
}

impl Lesson for BumpLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let shading: [&dyn Shading; 4] = [&self.lights, &self.materials, &self.atlas, &Bumps];

        self.mirror.reflect(frame, |eye| self.scene.draw(frame, eye, &SURFACE, &shading))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)?;
            self.mirror.draw(frame, &self.scene.transforms, &mirror::MIRROR)
        })?;

        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &NORMALS_PROGRAM, &shading)
    }
}
