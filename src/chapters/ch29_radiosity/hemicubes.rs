//! Hemicubes: the scene as elements see it, with macroelement numbers for colours.
//!
//! One draw makes many. An instance is an element and has a layer of the target, and the geometry
//! shader sends each triangle to the viewports of the faces. See `hemicube.glsl`.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, ensure};
use glam::camera::rh::proj::opengl;
use glam::{Mat3, Mat4, UVec2, UVec3, Vec3, Vec4};

use super::atlas::{Atlas, Corner};
use super::compute::{run, run_rows, zeros};
use super::elements::Elements;
use crate::gl::{self, Buffer, Framebuffer, Region, Texture, VertexArray};
use crate::lesson::{Frame, Setup, Stages};

pub static WEIGHTS: Stages = Stages::new("weights", &["ch29_radiosity/weights.comp"]);
pub static VIEW_MATRICES: Stages = Stages::new("stand", &["ch29_radiosity/stand.comp"]);
pub static HEMICUBE: Stages = Stages::new(
    "hemicube",
    &[
        "ch29_radiosity/hemicube.vert",
        "ch29_radiosity/hemicube.geom",
        "ch29_radiosity/hemicube.frag",
    ],
);

/// C: the height at which the pixels' weights differ least, over a base from −1 to 1.
pub const HEIGHT: f32 = 1.543;
const NEAR: f32 = 0.0025;
const FAR: f32 = 10.24;

const BINDING: u32 = 3;
const SENDERS_UNIT: u32 = 13;

/// Every pixel's weight, before they are made to sum to 1. The rows are 3 × `side` long.
#[doc(alias = "ComputeFFWeights")]
pub fn weights(frame: &Frame, side: u32, height: f32) -> Result<Vec<f32>> {
    let size = UVec2::new(3 * side, side);
    let weights = zeros::<f32>(frame.gl, "FFWeightBuf", size.element_product())?;
    let mut setup = frame.setup(&WEIGHTS);
    run_rows(frame, setup.uniform("S", side as i32).uniform("C", height), &[&weights], size)?;
    Ok(weights.get_sub_data(size.element_product() as usize))
}

/// The top and the four sides, for an eye at the origin whose normal is −z.
#[doc(alias = "ConstructFFPMatrices")]
fn projections(near: f32, far: f32) -> [Mat4; 5] {
    let half = near / HEIGHT;
    let side = |ahead: Vec3| {
        let axes = Mat3::from_cols(ahead.cross(Vec3::NEG_Z), Vec3::NEG_Z, -ahead);
        opengl::frustum(-near, near, 0.0, near * HEIGHT, near, far)
            * Mat4::from_mat3(axes.transpose())
    };
    let top = opengl::frustum(-half, half, -half, half, near, far);
    [top, side(Vec3::X), side(Vec3::Y), side(Vec3::NEG_X), side(Vec3::NEG_Y)]
}

/// The top is on the left and the sides in two columns beside it. The far range is above the near.
#[doc(alias = "LoadFFViewports")]
fn viewport(side: u32, index: u32) -> Region {
    let (range, face) = (index / 5, index % 5);
    let at = UVec2::new(face.div_ceil(2) * side, range * side);
    match face {
        0 => Region { at, size: UVec2::splat(side) },
        _ => {
            let size = UVec2::new(side, side / 2);
            Region { at: at + UVec2::Y * size * ((face - 1) % 2), size }
        }
    }
}

#[doc(alias = "PrepareFFFramebuffer")]
pub struct Hemicubes {
    /// S, which is even.
    pub side: u32,
    /// How many ranges of depth each face is drawn in: one, or two for precision.
    ranges: u32,
    target: Framebuffer,
    #[doc(alias = "FFTransBl")]
    projections: Buffer,
    /// Three rows of a view matrix for each layer.
    pub views: Rc<Buffer>,
    scene: VertexArray,
}

impl Hemicubes {
    pub fn new(frame: &Frame, atlas: &Atlas, side: u32, split: bool, layers: u32) -> Result<Self> {
        let (gl, ranges) = (frame.gl, 1 + u32::from(split));
        // The two ranges overlap a little, or rounding would open cracks where they meet.
        let middle = (NEAR * FAR).sqrt();
        let near_end = if split { 1.05 * middle } else { FAR };
        let matrices = [projections(NEAR, near_end), projections(middle, FAR)];
        let array = |format| {
            let extent = UVec3::new(3 * side, ranges * side, layers);
            Texture::storage(gl, "hemicubes", gl::TEXTURE_2D_ARRAY, format, extent, 1).map(Rc::new)
        };
        let (numbers, depths) = (array(gl::R32I)?, array(gl::DEPTH_COMPONENT32F)?);

        // These vertices are transformed once for every element, so equal ones are merged.
        let (mut vertices, mut known) = (Vec::new(), HashMap::new());
        let index_of = |corner: &Corner| {
            let ([x, y, z], [s, t]) = (corner.position.to_array(), corner.atlas.to_array());
            *known.entry([x, y, z, s, t].map(f32::to_bits)).or_insert_with(|| {
                vertices.push([x, y, z, s, t]);
                vertices.len() as u32 - 1
            })
        };
        let indices: Vec<u32> = atlas.seen.iter().map(index_of).collect();
        ensure!(!indices.is_empty(), "the hemicubes would see no face at all");
        let views = Rc::new(zeros::<[Vec4; 3]>(gl, "views", layers)?);
        let scene = VertexArray::interleaved(gl, "seen", vertices.as_flattened(), &[3, 2])?
            .with_buffer(&views, &[4, 4, 4], 1)
            .with_indices(&indices)?;
        Ok(Self {
            target: Framebuffer::attaching(gl, "hemicubes", &[numbers], Some(&depths), 0)?,
            projections: Buffer::new(gl, "FFTransBlock", &matrices)?,
            side,
            ranges,
            views,
            scene,
        })
    }

    /// Draws the hemicubes of these elements, one to a layer.
    #[doc(alias = "DrawViewFromElem")]
    pub fn draw(&self, frame: &Frame, elements: &Elements, which: Range<u32>) -> Result<()> {
        let count = which.len() as u32;
        frame.pass("hemicubes", &self.target, || {
            let mut setup = frame.setup(&VIEW_MATRICES);
            run(frame, setup.uniform("First", which.start), &[&elements.list, &self.views], count)?;

            self.target.clear_ints(0, -1);
            self.target.clear_depth();
            let faces = 5 * self.ranges;
            let viewports: Vec<_> = (0..faces).map(|index| viewport(self.side, index)).collect();
            frame.gl.set_viewports(&viewports);
            self.projections.bind_base(gl::UNIFORM_BUFFER, BINDING);
            elements.senders.bind_unit(SENDERS_UNIT);
            let mut setup = frame.setup(&HEMICUBE);
            setup.define("FACES", faces as i32).uniform("M", elements.m as i32);
            frame.use_program(&setup)?;
            self.scene.draw_elements_instanced(gl::TRIANGLES, count);
            Ok(())
        })
    }

    /// Binds what `seen.glsl` reads, but for the views.
    pub fn setup(&self, frame: &Frame, stages: &'static Stages, m: u32) -> Result<Setup> {
        self.target.colour()?.bind_image(0, 0, gl::READ_ONLY);
        let mut setup = frame.setup(stages);
        setup.uniform("S", self.side as i32).uniform("C", HEIGHT).uniform("M", m as i32);
        Ok(setup)
    }

    /// The pixels of one hemicube, with its ranges of depth merged.
    pub fn size(&self) -> UVec2 {
        UVec2::new(3 * self.side, self.side)
    }
}
