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

use super::{ch15_teapot as ch15, ch17_torus as ch17};
use crate::gl::Gl;
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, Param, Settings, Stages};
use crate::scene::{Lights, Scene, inspect, stage};
use materials::{Material, Materials};

pub static OUTLINE: Outline = Outline {
    name: "lighting",
    title: "Highlights and materials",
    chapter: Some((18, "2C")),
    notes: include_str!("../../../docs/lessons/lighting.md"),
    builds_on: Some(&ch17::OUTLINE),
    controls: Controls {
        params: &[
            &materials::LIGHTING,
            &materials::COLOUR,
            &materials::TINT,
            &SHININESS,
            &GLOW,
            &TORUS_SPIN,
        ],
        ..Controls::NONE
    },
    camera: CameraRig::at(-2.6, 9.2, 3.4),
    supplements: &supplements::ALL,
    programs: &[&SURFACE],
    truth: Some(truth::truth),
    create: |gl, _| Ok(Box::new(LightingLesson::new(gl)?)),
    ..Outline::BLANK
};

pub static SHININESS: Param<f64> = Param::real("shininess", [1.0, 400.0], 60.0)
    .help("How glossy the gold is: a higher exponent makes the highlights smaller");
pub static GLOW: Param<f64> = Param::real("glow", [0.0, 1.0], 0.0)
    .help("How much red light the teapot and the torus give off by themselves");

/// From here on a software renderer opens with all at rest, and so with its best picture.
static TORUS_SPIN: Param<bool> = ch17::TORUS_SPIN.opening(false).on_a_card(true);

pub static SURFACE: Stages = ch15::SURFACE.with(&["ch18_lighting/surface.frag"]);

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
    fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
        })
    }
}

impl Lesson for LightingLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, ch17::objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&materials(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &[&self.lights, &self.materials])
        })?;

        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
