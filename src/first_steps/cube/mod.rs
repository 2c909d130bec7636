//! Into three dimensions: indices, three matrices in a uniform block, the depth test and culling.

mod figure;
mod params;

#[cfg(test)]
mod tests;

use std::f32::consts::TAU;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec3};

use super::layout::Layout;
use super::{BACKGROUND, BESIDE_A_MARGIN, SPIN, camera, lens};
use crate::gl::{self, Buffer, Gl, VertexArray};
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, Settings, Stages, View};
use params::{CULL, Cull, DEPTH_TEST, EDGE_WIDTH, FOV, TRIANGLES};

pub static OUTLINE: Outline = Outline {
    name: "cube",
    title: "A cube",
    notes: include_str!("../../../docs/lessons/cube.md"),
    controls: Controls { params: params::ALL, ..Controls::NONE },
    camera: CameraRig {
        viewpoint: |settings, size| lens(settings, size, settings.real(&FOV), BESIDE_A_MARGIN),
        ..camera(Vec3::new(7.0, 4.2, 5.6), Vec3::ZERO)
    },
    views: &[&View::DEPTH],
    programs: &[&PROGRAM],
    create: |gl, _| Ok(Box::new(Cube::new(gl)?)),
    ..Outline::BLANK
};

static PROGRAM: Stages = Stages::new("cube", &["cube/cube.vert", "cube/cube.frag"]);

const CORNERS: [[f32; 3]; 8] = [
    [-1.0, -1.0, -1.0],
    [1.0, -1.0, -1.0],
    [-1.0, 1.0, -1.0],
    [1.0, 1.0, -1.0],
    [-1.0, -1.0, 1.0],
    [1.0, -1.0, 1.0],
    [-1.0, 1.0, 1.0],
    [1.0, 1.0, 1.0],
];

/// Two triangles to a face. Seen from outside, each goes round its corners anticlockwise.
const INDICES: [[u32; 6]; 6] = [
    [1, 3, 7, 1, 7, 5], // x = 1
    [3, 2, 6, 3, 6, 7], // y = 1
    [4, 5, 7, 4, 7, 6], // z = 1
    [2, 0, 4, 2, 4, 6], // x = −1
    [0, 1, 5, 0, 5, 4], // y = −1
    [0, 2, 3, 0, 3, 1], // z = −1
];

/// The same bytes as `CubeBlock` in `glsl/cube/block.glsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct CubeBlock {
    model: Mat4,
    view: Mat4,
    projection: Mat4,
    edge_width: f32,
    /// std140 starts a `vec3` at a multiple of 16 bytes.
    gap: [f32; 3],
    edge_colour: Vec3,
    end_gap: f32,
}

struct Cube {
    array: VertexArray,
    block: Buffer,
}

impl Cube {
    fn new(gl: &Gl) -> Result<Self> {
        // glVertexArrayElementBuffer gives the vertex array a second buffer, of indices.
        let array = VertexArray::interleaved(gl, "cube", CORNERS.as_flattened(), &[3])?
            .with_indices(INDICES.as_flattened())?;
        Ok(Self { array, block: Buffer::block(gl, "CubeBlock", &CubeBlock::zeroed())? })
    }
}

/// Eight small cubes in a ring, and last the large one. A product acts from right to left.
fn model_matrices(settings: &Settings) -> impl Iterator<Item = Mat4> {
    let angle = settings.driven_angle(&SPIN);
    let small = move |number: u8| {
        Mat4::from_rotation_z(TAU * f32::from(number) / 8.0 - angle)
            * Mat4::from_translation(Vec3::new(2.2, 0.0, 0.0))
            * Mat4::from_rotation_x(f32::from(number) + 2.0 * angle)
            * Mat4::from_scale(Vec3::splat(0.27))
    };
    (0..8).map(small).chain([Mat4::from_rotation_z(angle)])
}

impl Lesson for Cube {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (gl, settings, layout) = (frame.gl, frame.settings, Layout::new(frame.target.size()));
        let camera = settings.viewpoint(layout.picture_pixels().size);
        let mut block = CubeBlock {
            view: camera.view,
            projection: camera.projection,
            edge_width: settings.real(&EDGE_WIDTH),
            edge_colour: Vec3::new(0.95, 0.96, 1.0),
            ..CubeBlock::zeroed()
        };

        frame.step("window", || {
            frame.target.bind();
            frame.target.clear_colour(BACKGROUND);
            frame.target.clear_depth();
            gl.set_viewport(layout.picture_pixels());

            // glEnable and glCullFace. When such a variable goes out of scope, it calls glDisable.
            let _depth_test = settings.on(&DEPTH_TEST).then(|| gl.enabled(gl::DEPTH_TEST));
            let _culling = match settings.chosen(&CULL) {
                Cull::Off => None,
                Cull::Back => Some(gl.with_culling(gl::BACK)),
                Cull::Front => Some(gl.with_culling(gl::FRONT)),
            };

            // glBindBufferBase: the block with `binding = 0` reads this buffer.
            self.block.bind_base(gl::UNIFORM_BUFFER, 0);
            frame.use_program(&frame.setup(&PROGRAM))?;

            for model in model_matrices(settings) {
                // glNamedBufferSubData and glDrawElements: the same vertices in another place.
                block.model = model;
                self.block.sub_data(0, &block);
                self.array.draw_elements(gl::TRIANGLES, 0..3 * settings.int(&TRIANGLES) as u32);
            }
            Ok(())
        })?;

        figure::draw(frame, &layout, bytemuck::bytes_of(&block))
    }
}
