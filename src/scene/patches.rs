//! Bézier patches on the GPU: the three storage buffers that `patches.glsl` reads.

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::Vec3;

use crate::geometry::patches::{Layout, Patches};
use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Frame, Setup};

/// The storage block `BezPatch`, in std430. A GLSL `bool` takes four bytes.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
pub struct BezPatch {
    pub npatches: u32,
    pub dim: u32,
    pub udeg: u32,
    pub vdeg: u32,
    pub stride_u: u32,
    pub stride_v: u32,
    pub stride_p: u32,
    pub stride_q: u32,
    pub nq: u32,
    pub use_ind: u32,
    padding: [u32; 2],
    pub colour: Vec3,
    pub tess_level: i32,
    pub bez_normals: u32,
    tail: [u32; 3],
}

impl BezPatch {
    fn describing(patches: &Patches) -> Self {
        let [udeg, vdeg] = patches.degree().map(|degree| degree as u32);
        let (npatches, dim) = (patches.count() as u32, patches.dimension() as u32);
        let block = Self { npatches, dim, udeg, vdeg, ..Zeroable::zeroed() };
        match patches.layout() {
            // Here `stride_p` counts indices; in a grid it counts floats.
            Layout::Indexed(_) => {
                Self { use_ind: 1, nq: 1, stride_p: patches.points_per_patch() as u32, ..block }
            }
            Layout::Strided(grid) => Self {
                stride_u: grid.stride_u as u32,
                stride_v: grid.stride_v as u32,
                stride_p: grid.stride_p as u32,
                stride_q: grid.stride_q as u32,
                nq: grid.nq as u32,
                ..block
            },
        }
    }
}

/// The buffers of one set of patches.
#[doc(alias = "BezierPatchObjf")]
pub struct PatchSet {
    /// The coordinates of the control points.
    pub points: Buffer,
    /// Which of the points each patch has.
    pub indices: Buffer,
    pub description: Buffer,
    /// What `description` holds.
    pub block: BezPatch,
}

impl PatchSet {
    #[doc(alias = "EnterBezierPatches", alias = "EnterBezierPatchesElem")]
    pub fn new(gl: &Gl, name: &str, patches: &Patches) -> Result<Self> {
        // A grid has no indices, but the block that would hold them still needs a buffer.
        let indices: &[u32] = match patches.layout() {
            Layout::Indexed(indices) => indices,
            Layout::Strided(_) => &[0],
        };
        let block = BezPatch::describing(patches);
        Ok(Self {
            block,
            points: Buffer::for_storage(gl, &format!("{name} CPoints"), patches.coordinates())?,
            indices: Buffer::for_storage(gl, &format!("{name} CPIndices"), indices)?,
            description: Buffer::block(gl, &format!("{name} BezPatch"), &block)?,
        })
    }

    #[doc(
        alias = "SetBezierPatchColour",
        alias = "SetBezierPatchTessLevel",
        alias = "SetBezierPatchNVS"
    )]
    pub fn configure(&mut self, colour: Vec3, tess_level: i32, patch_normals: bool) {
        let block =
            BezPatch { colour, tess_level, bez_normals: patch_normals.into(), ..self.block };
        if block != self.block {
            self.block = block;
            self.description.sub_data(0, &block);
        }
    }

    #[doc(alias = "BindBezierPatchBuffers")]
    pub fn bind(&self) {
        self.points.bind_base(gl::SHADER_STORAGE_BUFFER, 0);
        self.indices.bind_base(gl::SHADER_STORAGE_BUFFER, 1);
        self.description.bind_base(gl::SHADER_STORAGE_BUFFER, 2);
    }

    /// The calls of chapter 15. Each patch is an instance with a single vertex.
    #[doc(alias = "DrawBezierPatches")]
    pub fn draw(&self, frame: &Frame, setup: &Setup) -> Result<()> {
        self.bind();
        frame.use_program(setup)?;
        frame.gl.patch_vertices(1);
        frame.draw_arrays_instanced(gl::PATCHES, 1, self.block.npatches);
        Ok(())
    }
}
