//! Bézier patches on the GPU: three storage buffers and one instanced draw. See `patches.glsl`.

use std::sync::Arc;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec3};

use crate::geometry::camera::Viewpoint;
use crate::geometry::patches::{Layout, Patches};
use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Action, Frame, Param, Recordings, Setup, Stages};

pub static TESS: Param =
    Param::integer("tess", [3, 32], 10, "Tessellation level: a patch becomes 2 × tess² triangles")
        .opening(12.0)
        .on_a_card(24.0)
        .keys(&[("+", Action::Add(1.0)), ("-", Action::Add(-1.0))]);

pub static FLAT: Param =
    Param::switch("flat", false, "Light each triangle by its own normal, not the patch's")
        .keys(&[("N", Action::Cycle)]);

/// An object's patches: one set for each degree and dimension among them.
pub type Shape = Arc<[Patches]>;

/// A thing in the scene at one moment. It is plain data, with no OpenGL in it.
#[derive(Clone, Default)]
pub struct Object {
    pub name: &'static str,
    pub shape: Shape,
    pub matrix: Mat4,
    pub colour: Vec3,
    /// Scenery is only there to be stood on: the switches that expose or decorate a surface pass
    /// it by.
    pub is_scenery: bool,
}

impl Object {
    pub fn new(name: &'static str, shape: &Shape, matrix: Mat4, colour: Vec3) -> Self {
        Self { name, shape: shape.clone(), matrix, colour, is_scenery: false }
    }
}

/// An object with its patches on the GPU. It starts with none.
#[derive(Default)]
pub struct Surface {
    /// The object's place in its scene.
    pub index: usize,
    pub object: Object,
    pub sets: Vec<PatchSet>,
}

impl Surface {
    /// Becomes `object`. The control points are uploaded only if they are new.
    pub fn update(&mut self, frame: &Frame, object: Object) -> Result<()> {
        if !Arc::ptr_eq(&self.object.shape, &object.shape) {
            let upload = |patches: &Patches| PatchSet::new(frame.gl, object.name, patches);
            self.sets = object.shape.iter().map(upload).collect::<Result<_>>()?;
        }
        // Scenery is large, and would show its corners long before the teapot does.
        let level =
            frame.settings.int(&TESS).max(if object.is_scenery { TESS.opening as i32 } else { 0 });
        for set in &mut self.sets {
            set.configure(object.colour, level, !frame.settings.on(&FLAT));
        }
        self.object = object;
        Ok(())
    }

    /// Draws the patches. Each is an instance with a single vertex.
    #[doc(alias = "DrawBezierPatches")]
    pub fn draw(
        &self,
        frame: &Frame,
        program: &'static Stages,
        shading: &[&dyn Shading],
    ) -> Result<()> {
        let mut setup = frame.setup(program);
        for technique in shading {
            technique.prepare(frame, &mut setup, self)?;
        }
        for set in &self.sets {
            set.bind(&mut setup);
            let BezPatch { npatches, tess_level, .. } = set.block;
            let triangles = npatches as usize * 2 * tess_level.pow(2) as usize;
            set.recordings.draw(frame, &setup, (set.block, set.revision), triangles, || {
                frame.no_attributes().draw_arrays_instanced(gl::PATCHES, 1, npatches);
            })?;
        }
        Ok(())
    }
}

/// Something that gives a surface's program what it reads: uniforms, blocks or textures.
pub trait Shading {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, surface: &Surface) -> Result<()>;
}

impl Shading for Viewpoint {
    fn prepare(&self, _: &Frame, setup: &mut Setup, surface: &Surface) -> Result<()> {
        setup.eye = Some(surface.object.matrix.inverse().transform_point3(self.eye));
        Ok(())
    }
}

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
    /// What `description` holds.
    pub block: BezPatch,
    /// Counts the times that a shader has rewritten the points, or the levels of tessellation.
    pub revision: u64,
    /// With `pipeline=cached`, the triangles of the present block and revision.
    recordings: Recordings<(BezPatch, u64)>,
    points: Buffer,
    indices: Buffer,
    description: Buffer,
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
            revision: 0,
            recordings: Recordings::default(),
            points: Buffer::for_storage(gl, &format!("{name} CPoints"), patches.coordinates())?,
            indices: Buffer::for_storage(gl, &format!("{name} CPIndices"), indices)?,
            description: Buffer::new(gl, &format!("{name} BezPatch"), &[block])?,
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

    /// The buffer of control points, for a shader that is about to rewrite them.
    pub fn rewrite_points(&mut self) -> &Buffer {
        self.revision += 1;
        &self.points
    }

    #[doc(alias = "BindBezierPatchBuffers")]
    pub fn bind(&self, setup: &mut Setup) {
        let BezPatch { dim, udeg, vdeg, use_ind, .. } = self.block;
        setup.fix("bezp.udeg", udeg as i32).fix("bezp.vdeg", vdeg as i32);
        setup.fix("bezp.dim", dim as i32).fix("bezp.use_ind", use_ind != 0);
        self.points.bind_base(gl::SHADER_STORAGE_BUFFER, 0);
        self.indices.bind_base(gl::SHADER_STORAGE_BUFFER, 1);
        self.description.bind_base(gl::SHADER_STORAGE_BUFFER, 2);
    }
}
