//! Chapter 16: control nets and wireframe.
//!
//! A second program reads the same buffers as the first and draws the control nets, with no list
//! of lines: its vertex shader finds each end from the instance number.

pub mod supplements;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::ch15_teapot as ch15;
use crate::gl::{self, Gl, Limit};
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, Stages};
use crate::scene::{Lights, SCALE, Surface, Transforms, inspect, nets, stage, teapot, truth};

pub static OUTLINE: Outline = Outline {
    name: "nets",
    title: "Control nets and wireframe",
    chapter: Some((16, "2A")),
    notes: include_str!("../../../docs/lessons/nets.md"),
    builds_on: Some(&ch15::OUTLINE),
    controls: Controls {
        params: &[&nets::NETS, &nets::WIREFRAME],
        opening: |settings| settings.set(&nets::NETS, true),
        ..Controls::NONE
    },
    camera: CameraRig::at(-4.4, 7.6, 4.0),
    supplements: supplements::ALL,
    programs: &[&nets::NET],
    needs: &[(Limit::VERTEX_STORAGE_BLOCKS, 3)],
    truth: Some(|settings| Ok(truth::of(settings, &[teapot(settings, SCALE)]))),
    create: |gl, _| Ok(Box::new(NetsLesson::new(gl)?)),
    ..Outline::BLANK
};

struct NetsLesson {
    transforms: Transforms,
    lights: Lights,
    teapot: Surface,
}

impl NetsLesson {
    fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            transforms: Transforms::new(gl)?,
            lights: Lights::new(gl)?,
            teapot: Surface::default(),
        })
    }

    /// Chapter 15's draw, filled or as a wireframe.
    fn draw_teapot(&self, frame: &Frame, program: &'static Stages) -> Result<()> {
        self.transforms.load_view(&frame.viewpoint());
        self.transforms.load_model(self.teapot.object.matrix);
        // The polygon mode goes back to GL_FILL when `_lines` is dropped.
        let _lines =
            frame.settings.on(&nets::WIREFRAME).then(|| frame.gl.with_polygon_mode(gl::LINE));
        self.teapot.draw(frame, program, &[&self.lights])
    }

    /// The same three buffers, with another program. Each segment is an instance of two vertices.
    fn draw_nets(&self, frame: &Frame) -> Result<()> {
        if frame.settings.on(&nets::NETS) {
            for set in &self.teapot.sets {
                set.bind();
                frame.use_program(&frame.setup(&nets::NET))?;
                let in_a_net = nets::segments(set.block.udeg, set.block.vdeg);
                frame.draw_arrays_instanced(gl::LINES, 2, set.block.npatches * in_a_net);
            }
        }
        Ok(())
    }
}

impl Lesson for NetsLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.teapot.update(frame, teapot(frame.settings, SCALE))?;
        self.lights.load(&stage::lights(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.draw_teapot(frame, &ch15::SURFACE)?;
            self.draw_nets(frame)
        })?;

        inspect::publish(frame, &inspect::NORMALS_PROGRAM, |program| {
            self.draw_teapot(frame, program)
        })
    }
}
