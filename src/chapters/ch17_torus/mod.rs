//! Chapter 17: a torus from rational patches.
//!
//! Weights make circles exact, and the product of two circles is a torus. The shaders are those of
//! chapter 15: this is the first use of their four-coordinate points and strided addressing.

pub mod product;
mod supplements;

#[cfg(test)]
mod tests;

use std::f32::consts::FRAC_PI_2;
use std::sync::LazyLock;

use anyhow::Result;
use glam::{Mat4, Vec3};

use super::{ch15_teapot as ch15, ch16_nets as ch16};
use crate::gl::Gl;
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, Param, Settings};
use crate::scene::{Lights, Object, SPIN, Scene, Shape, inspect, stage, stand_in, teapot, truth};

pub static OUTLINE: Outline = Outline {
    name: "torus",
    title: "A torus from rational patches",
    chapter: Some((17, "2B")),
    notes: include_str!("../../../docs/lessons/torus.md"),
    builds_on: Some(&ch16::OUTLINE),
    controls: Controls { params: &[&TORUS_SPIN, &TORUS_ANGLE], ..Controls::NONE },
    camera: CameraRig::at(4.6, 8.2, 3.0),
    supplements: supplements::ALL,
    truth: Some(|settings| Ok(truth::of(settings, &supplements::objects(settings)))),
    create: |gl, _| Ok(Box::new(TorusLesson::new(gl)?)),
    ..Outline::BLANK
};

pub static TORUS_ANGLE: Param<f64> =
    Param::angle("torus-angle").help("The torus's turn about z at time 0, in degrees");
pub static TORUS_SPIN: Param<bool> = Param::switch("torus-spin", true)
    .help("Turn the torus, once a second")
    .drives(&TORUS_ANGLE, -360.0);

/// The teapot and the torus. The torus travels with the tip of the spout, but takes neither the
/// teapot's turn nor its scale.
#[doc(alias = "ConstructMyTorus", alias = "SetupTorusMatrix")]
pub fn objects(settings: &Settings) -> Vec<Object> {
    static TORUS: LazyLock<Shape> = LazyLock::new(|| Shape::from([product::torus(1.0, 0.5)]));
    let teapot = teapot(settings, 1.0 / 3.0);
    let anchor = match stand_in(settings) {
        // Just above the spout's tip, in the teapot's own coordinates.
        None => teapot.matrix.transform_point3(Vec3::new(3.1, 0.0, 2.9)),
        // A model has no spout that we know of, so the torus hovers over its edge.
        Some(model) => Vec3::new(0.9 * model.radius, 0.0, model.half_height + 0.2)
            .rotate_z(settings.driven_angle(&SPIN)),
    };
    let matrix = Mat4::from_translation(anchor)
        * Mat4::from_rotation_z(settings.driven_angle(&TORUS_SPIN))
        * Mat4::from_rotation_x(FRAC_PI_2)
        * Mat4::from_scale(Vec3::splat(0.1));
    vec![teapot, Object::new("torus", &TORUS, matrix, Vec3::new(0.2, 0.3, 1.0))]
}

struct TorusLesson {
    scene: Scene,
    lights: Lights,
}

impl TorusLesson {
    fn new(gl: &Gl) -> Result<Self> {
        Ok(Self { scene: Scene::new(gl)?, lights: Lights::new(gl)? })
    }
}

impl Lesson for TorusLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.scene.draw(frame, &frame.viewpoint(), &ch15::SURFACE, &[&self.lights])
        })?;

        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
