//! A Bézier curve: four control points go in, and the GPU draws as many segments as we ask for.

use std::rc::Rc;

use anyhow::Result;
use glam::Vec2;

use super::params::{LINES, POINTS, SEGMENTS, WIDTH};
use crate::first_steps::BACKGROUND;
use crate::gl::{self, Buffer, Gl, Region, VertexArray};
use crate::lesson::{Frame, Settings, Stages};

pub static PROGRAM: Stages = Stages::new(
    "curve",
    &["curves/control_point.vert", "curves/curve.tesc", "curves/curve.tese", "curves/curve.frag"],
);

pub fn control_points(settings: &Settings) -> [Vec2; 4] {
    POINTS.each_ref().map(|handle| handle.point(settings))
}

pub struct Curve {
    buffer: Rc<Buffer>,
    array: VertexArray,
}

impl Curve {
    pub fn new(gl: &Gl) -> Result<Self> {
        let buffer = Rc::new(Buffer::new(gl, "curve", &[Vec2::ZERO; 4])?);
        Ok(Self { array: VertexArray::empty(gl, "curve")?.with_buffer(&buffer, &[2], 0), buffer })
    }

    pub fn draw(&self, frame: &Frame, viewport: Region, points: &[Vec2; 4]) -> Result<()> {
        frame.step("window", || {
            self.buffer.write(points);
            frame.target.bind();
            frame.target.clear_colour(BACKGROUND);
            frame.gl.set_viewport(viewport);

            let mut setup = frame.setup(&PROGRAM);
            setup.uniform("segments", frame.settings.real(&SEGMENTS));
            setup.uniform("lines", frame.settings.real(&LINES));
            frame.use_program(setup.uniform("width", frame.settings.real(&WIDTH)))?;

            // glPatchParameteri and glDrawArrays: these four vertices are one patch.
            frame.gl.patch_vertices(4);
            self.array.draw_arrays(gl::PATCHES, 4);
            Ok(())
        })
    }
}
