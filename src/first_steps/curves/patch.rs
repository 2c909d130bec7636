//! A Bézier patch: sixteen control points go in, and the GPU draws a sheet of triangles.

use std::rc::Rc;

use anyhow::Result;
use glam::{Mat4, Vec3};

use super::params::{BULGE, FRONT, INNER, OUTER, SPACING};
use crate::first_steps::BACKGROUND;
use crate::gl::{self, Buffer, Gl, Region, VertexArray};
use crate::lesson::{Choice, Frame, Settings, Stages};

pub static PROGRAM: Stages = Stages::new(
    "patch",
    &["curves/control_point.vert", "curves/patch.tesc", "curves/patch.tese", "curves/patch.frag"],
);

/// Four rows of four, evenly spaced from −1 to 1 in x and y, at these heights.
fn grid(heights: [[f32; 4]; 4]) -> [Vec3; 16] {
    let place = |step: usize| step as f32 / 1.5 - 1.0;
    std::array::from_fn(|k| Vec3::new(place(k % 4), place(k / 4), heights[k / 4][k % 4]))
}

pub fn control_points(settings: &Settings) -> [Vec3; 16] {
    let bulge = settings.real(&BULGE);
    grid([
        [0.0, 0.5, -0.5, 0.0],
        [-0.3, bulge, bulge, 0.4],
        [0.4, bulge, bulge, -0.3],
        [0.0, -0.3, 0.5, 0.0],
    ])
}

pub struct Patch {
    buffer: Rc<Buffer>,
    array: VertexArray,
}

impl Patch {
    pub fn new(gl: &Gl) -> Result<Self> {
        let buffer = Rc::new(Buffer::new(gl, "patch", &[Vec3::ZERO; 16])?);
        Ok(Self { array: VertexArray::empty(gl, "patch")?.with_buffer(&buffer, &[3], 0), buffer })
    }

    pub fn draw(&self, frame: &Frame, viewport: Region, points: &[Vec3; 16]) -> Result<()> {
        frame.pass("window", frame.target, || {
            frame.target.clear_colour(BACKGROUND);
            let camera = frame.settings.viewpoint(viewport.size);
            self.draw_twice(frame, viewport, points, camera.projection * camera.view)
        })
    }

    /// A flat patch seen from above shows the triangles just as the tessellator makes them.
    pub fn draw_unit_square(&self, frame: &Frame, viewport: Region) -> Result<()> {
        frame.pass("unit square", frame.target, || {
            self.draw_twice(frame, viewport, &grid([[0.0; 4]; 4]), Mat4::IDENTITY)
        })
    }

    /// The triangles filled, and then their edges.
    fn draw_twice(
        &self,
        frame: &Frame,
        viewport: Region,
        points: &[Vec3; 16],
        matrix: Mat4,
    ) -> Result<()> {
        let (gl, settings) = (frame.gl, frame.settings);
        self.buffer.write(points);
        frame.target.clear_depth();
        gl.set_viewport(viewport);
        gl.patch_vertices(16);

        let mut setup = frame.setup(&PROGRAM);
        // The spacing is part of the shader's text, so each choice is a program of its own.
        setup.define("SPACING", settings.chosen(&SPACING).index());
        setup.uniform("viewProjection", matrix).uniform("inner", settings.real(&INNER));
        setup.uniform("outer", settings.real(&OUTER)).uniform("front", settings.real(&FRONT));

        // glPolygonOffset pushes the filled triangles back a little, so the edges win the depth test.
        let offset = gl.with_polygon_offset(1.0, 1.0);
        frame.use_program(setup.uniform("shade", 1.0))?;
        self.array.draw_arrays(gl::PATCHES, 16);
        drop(offset);

        // glPolygonMode: draw only the edges of each triangle.
        let _edges = gl.with_polygon_mode(gl::LINE);
        frame.use_program(setup.uniform("shade", 0.02))?;
        self.array.draw_arrays(gl::PATCHES, 16);
        Ok(())
    }
}
