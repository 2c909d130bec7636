//! Chapter 18: Blinn-Phong lighting and materials.
//!
//! Only the fragment shader changes. It takes each object's material from a table, and adds
//! highlights and emitted light to Lambert's matt shading.

pub mod materials;
mod supplements;
pub mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::Vec3;

use super::ch15_teapot::{inspect, lights::Lights, stage};
use super::ch16_nets::nets;
use super::ch17_torus::{self as ch17, scene::Scene};
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Outline, Param, Settings, Stages};
use materials::{Material, Materials};
use supplements::hemisphere;

pub static OUTLINE: Outline = Outline {
    name: "lighting",
    title: "Highlights and materials",
    chapter: Some((18, "2C")),
    notes: include_str!("../../../docs/lessons/lighting.md"),
    builds_on: Some(&ch17::OUTLINE),
    params: &[
        &materials::LIGHTING,
        &materials::COLOUR,
        &materials::TINT,
        &SHININESS,
        &GLOW,
        &TORUS_SPIN,
    ],
    supplements: &supplements::ALL,
    programs: &[&SURFACE, &nets::NET],
    eye: Vec3::new(-2.6, 9.2, 3.4),
    truth: Some(truth::truth),
    create: LightingLesson::create,
    ..Outline::BLANK
};

pub static SHININESS: Param = Param::real(
    "shininess",
    [1.0, 400.0],
    60.0,
    "The teapot material's exponent: higher makes highlights smaller",
)
.relights();
pub static GLOW: Param =
    Param::real("glow", [0.0, 1.0], 0.0, "Red light given off by both materials").relights();

/// From here on a software renderer opens with all at rest, and so with its best picture.
static TORUS_SPIN: Param = Param { opening: 0.0, card: Some(1.0), ..ch17::TORUS_SPIN };

pub static SURFACE: Stages = Stages {
    name: "surface",
    files: &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch15_teapot/surface.tese",
        "ch15_teapot/surface.geom",
        "ch18_lighting/surface.frag",
    ],
};

/// The materials of the teapot and the torus.
pub fn materials(settings: &Settings) -> Vec<Material> {
    // The book's gold looks like sand under the studio's lights, so the studio has a deeper one.
    let gold = if stage::is_studio(settings) {
        Vec3::new(0.72, 0.4, 0.06)
    } else {
        Vec3::new(0.75, 0.6, 0.2)
    };
    let teapot = Material::new(gold, Vec3::new(0.7, 0.7, 0.6), settings.real(&SHININESS), 5.0, 5.0);
    let torus = Material::new(Vec3::new(0.0, 0.4, 1.0), Vec3::splat(0.7), 20.0, 2.0, 5.0);
    let red = settings.real(&GLOW) * Vec3::X;
    [teapot, torus].map(|material| material.glowing(0.2 * red, 0.8 * red, 3.0)).to_vec()
}

struct LightingLesson {
    scene: Scene,
    lights: Lights,
    materials: Materials,
}

impl LightingLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
        }))
    }
}

impl Lesson for LightingLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&hemisphere::beside(frame.settings, stage::lights(frame.settings)))?;
        self.materials.update(&materials(frame.settings))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            if supplements::choose_the_model(frame.settings) {
                return self.draw_with_supplements(frame);
            }
            self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &[&self.lights, &self.materials])
        })?;

        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
