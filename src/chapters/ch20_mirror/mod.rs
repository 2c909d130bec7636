//! Chapter 20: a mirror.
//!
//! The first frame with two passes: the scene is drawn into a texture from the reflected eye, and
//! then into the window, where the mirror wears that texture.

pub mod mirror;
mod supplements;
pub mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::Vec3;

use super::ch15_teapot::surface::{self, Shading};
use super::ch15_teapot::{inspect, lights::Lights, stage};
use super::ch16_nets::nets;
use super::ch17_torus as ch17;
use super::ch17_torus::scene::Scene;
use super::ch18_lighting::{self as ch18, materials::Materials};
use super::ch19_textures::{self as ch19, atlas::Atlas};
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Outline, Param};
use mirror::Mirror;
use supplements::{rebuild::rebuild, renderbuffers::Detour};

pub static OUTLINE: Outline = Outline {
    name: "mirror",
    title: "A mirror",
    chapter: Some((20, "2E")),
    notes: include_str!("../../../docs/lessons/mirror.md"),
    builds_on: Some(&ch19::OUTLINE),
    params: &[&mirror::SIZE, &TESS],
    supplements: supplements::ALL,
    views: &[&mirror::REFLECTION],
    programs: &[&ch19::SURFACE, &mirror::MIRROR, &nets::NET],
    eye: Vec3::new(-11.0, 5.4, 1.8),
    opening: &[(&super::ch15_teapot::ANGLE, "-110")],
    truth: Some(truth::truth),
    create: MirrorLesson::create,
    ..Outline::BLANK
};

/// From here on a frame has several passes, and a draft spends fewer triangles on each.
pub static TESS: Param = Param { draft: Some(8.0), ..surface::TESS };

struct MirrorLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
    atlas: Atlas,
    mirror: Mirror,
    detour: Detour,
}

impl MirrorLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
            mirror: Mirror::new(gl)?,
            detour: Detour::default(),
        }))
    }
}

impl Lesson for MirrorLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))?;
        let shading: [&dyn Shading; 3] = [&self.lights, &self.materials, &self.atlas];

        // With the supplements off, these two come to `Mirror::reflect`.
        rebuild(frame, &mut self.mirror)?;
        self.detour.reflect(frame, &mut self.mirror, |eye| {
            self.scene.draw(frame, eye, &ch19::SURFACE, &shading)
        })?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.scene.draw(frame, &frame.viewpoint(), &ch19::SURFACE, &shading)?;
            self.mirror.draw(frame, &self.scene.transforms, &mirror::MIRROR)
        })?;

        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
