//! Chapter 20: a mirror.
//!
//! The first frame with two passes: the scene is drawn into a texture from the reflected eye, and
//! then into the window, where the mirror shows that texture.

pub mod mirror;
mod supplements;
pub mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::ch18_lighting::materials::Materials;
use super::ch19_textures::atlas::Atlas;
use super::{ch17_torus as ch17, ch18_lighting as ch18, ch19_textures as ch19};
use crate::gl::Gl;
use crate::lesson::{Assets, CameraRig, Controls, Frame, Lesson, Outline, Param};
use crate::scene::{self, Lights, Scene, Shading, inspect, stage};
use mirror::Mirror;

pub static OUTLINE: Outline = Outline {
    name: "mirror",
    title: "A mirror",
    chapter: Some((20, "2E")),
    notes: include_str!("../../../docs/lessons/mirror.md"),
    builds_on: Some(&ch19::OUTLINE),
    controls: Controls {
        params: &[&mirror::SIZE, &mirror::TOP, &TESS],
        opening: |settings| settings.set(&scene::ANGLE, -110.0),
        ..Controls::NONE
    },
    camera: CameraRig::at(-11.0, 5.4, 1.8),
    supplements: supplements::ALL,
    views: &[&mirror::REFLECTION],
    programs: &[&mirror::MIRROR],
    truth: Some(truth::truth),
    create: |gl, assets| Ok(Box::new(MirrorLesson::new(gl, assets)?)),
    ..Outline::BLANK
};

/// From here on a frame has several passes, and a draft spends fewer triangles on each.
pub static TESS: Param<i32> = scene::TESS.in_a_draft(8);

struct MirrorLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
    atlas: Atlas,
    mirror: Mirror,
}

impl MirrorLesson {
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

impl Lesson for MirrorLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let shading: [&dyn Shading; 3] = [&self.lights, &self.materials, &self.atlas];

        self.mirror.reflect(frame, |eye| self.scene.draw(frame, eye, &ch19::SURFACE, &shading))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.scene.draw(frame, &frame.viewpoint(), &ch19::SURFACE, &shading)?;
            self.mirror.draw(frame, &self.scene.transforms, &mirror::MIRROR)
        })?;

        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
