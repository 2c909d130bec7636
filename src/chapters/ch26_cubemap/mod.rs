//! Section 26.4.2: a room in a cube map, mirrored in the teapot or seen through it.
//!
//! A cube map is looked up by a direction. Whatever a ray would meet on the walls, reflected or
//! refracted, is then one lookup away.

pub mod environment;
pub mod gallery;
pub mod white_room;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec3};

use super::ch18_lighting::materials::{Material, Materials};
use super::{ch17_torus as ch17, ch18_lighting as ch18};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Gl};
use crate::lesson::{Assets, CameraRig, Controls, Frame, Lesson, Outline, Param, Settings, Stages};
use crate::scene::{ANGLE, Lights, Scene, Shading, inspect, stage};
use environment::{Environment, Optics};

pub static OUTLINE: Outline = Outline {
    name: "cubemap",
    title: "A room in a cube map",
    notes: include_str!("../../../docs/lessons/cubemap.md"),
    builds_on: Some(&ch18::OUTLINE),
    controls: Controls {
        params: &[
            &environment::OPTICS,
            &environment::SKYBOX,
            &environment::DECOR,
            &POLISH,
            &environment::ETA,
            &environment::FRESNEL,
            &environment::LIT_WALLS,
            &environment::LENGTH,
            &environment::WIDTH,
            &environment::HEIGHT,
            &FIELD,
            &gallery::SIZE,
        ],
        opening: |settings| settings.set(&ANGLE, 25.0),
        ..Controls::NONE
    },
    camera: CameraRig { eye: Vec3::new(-2.0, 2.9, 1.05), viewpoint, ..CameraRig::BOOK },
    views: &[&environment::CUBE_MAP],
    programs: &[&SURFACE, &environment::WALLS, &gallery::PAINTER],
    create: CubemapLesson::create,
    ..Outline::BLANK
};

pub static POLISH: Param<bool> = Param::switch("polish", false)
    .help("Make the objects polished metal or clear glass, with almost no matt colour")
    .opening(true);

pub static FIELD: Param<f64> = Param::real("field", [5.0, 120.0], 12.6293)
    .help("The vertical field of view, in degrees")
    .opening(42.0);

pub static SURFACE: Stages = ch18::SURFACE.with(&["ch26_cubemap/surface.frag"]);

/// The earlier chapters' camera, with the field of view that [`FIELD`] gives it.
pub fn viewpoint(settings: &Settings, size: UVec2) -> Viewpoint {
    let (near, far) = settings.camera().depth_range();
    settings.perspective(size, settings.real(&FIELD), near, far)
}

/// Chapter 18's materials, or polished ones: a silver teapot and a golden torus.
fn materials(settings: &Settings) -> Vec<Material> {
    let mut materials = ch18::materials(settings);
    if settings.on(&POLISH) {
        let is_glass = settings.chosen(&environment::OPTICS) == Optics::Refract;
        let teapot =
            if is_glass { Vec3::new(0.66, 0.88, 0.84) } else { Vec3::new(0.8, 0.83, 0.88) };
        for (material, tint) in materials.iter_mut().zip([teapot, Vec3::new(1.0, 0.66, 0.2)]) {
            (material.diffref, material.specref) = (0.03 * tint, tint);
            material.shininess *= 10.0;
        }
    }
    materials
}

struct CubemapLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
    environment: Environment,
}

impl CubemapLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            environment: Environment::new(gl, assets)?,
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
        }))
    }
}

impl Lesson for CubemapLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&materials(frame.settings))?;

        self.environment.paint(frame)?;

        frame.pass("window", frame.target, || {
            // Without this, filtering stops at each face's edge, and the edges show.
            let _seamless = frame.gl.enabled(gl::TEXTURE_CUBE_MAP_SEAMLESS);
            frame.target.clear_depth();
            let shading: [&dyn Shading; 3] = [&self.lights, &self.materials, &self.environment];
            self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)?;
            self.environment.draw_walls(frame, &self.lights)
        })?;

        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
