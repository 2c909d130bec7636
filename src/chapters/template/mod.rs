//! The smallest lesson, to start a new one from: see "Adding a lesson" in `docs/architecture.md`.

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::ch16_nets as ch16;
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, Param, Setup, Stages};
use crate::scene::{Object, SCALE, Scene, Shading, inspect, stage, teapot};

pub static OUTLINE: Outline = Outline {
    name: "template",
    title: "Stripes",
    notes: "# Stripes\n\nA fragment shader paints the teapot by its height.",
    builds_on: Some(&ch16::OUTLINE),
    controls: Controls { params: &[&STRIPES], ..Controls::NONE },
    camera: CameraRig::at(-4.4, 7.6, 4.0),
    programs: &[&SURFACE],
    create: |gl, _| Ok(Box::new(StripesLesson { scene: Scene::new(gl)? })),
    ..Outline::BLANK
};

static STRIPES: Param<f64> =
    Param::real("stripes", [1.0, 20.0], 5.0).help("How many stripes there are in a unit of height");

static SURFACE: Stages = super::ch15_teapot::SURFACE.with(&["template/surface.frag"]);

/// The lesson's technique, which gives its shader what that reads.
struct Stripes;

impl Shading for Stripes {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        setup.uniform("Stripes", frame.settings.real(&STRIPES));
        Ok(())
    }
}

struct StripesLesson {
    scene: Scene,
}

impl Lesson for StripesLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, vec![teapot(frame.settings, SCALE)])
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &[&Stripes])
        })?;
        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
