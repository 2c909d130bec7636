//! Moving control points on the GPU. See `deform.comp`.
//!
//! The shader reads an object's points at rest and writes over the ones that are drawn. Patches
//! share the points of their common edges, so the surface bends and stays in one piece.

use anyhow::{Result, ensure};
use glam::{Mat4, UVec3, Vec3};

use super::rig;
use crate::geometry::linkage::Pose;
use crate::geometry::patches::Patches;
use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Cache, Frame, Kept, Stages};
use crate::scene::patches::PatchSet;
use crate::scene::{Shape, Surface};

#[doc(alias = "KLArticulationProgram", alias = "LoadLinkageArticulationProgram")]
pub static DEFORM: Stages = Stages::new("deform", &["ch23_linkage/deform.comp"]);

/// The reference of each control point of one of the linkage's objects.
pub fn references(object: usize, patches: &Patches) -> Vec<u32> {
    let points = patches.coordinates().chunks_exact(patches.dimension());
    points.map(|point| rig::reference_of(object, Vec3::from_slice(point))).collect()
}

/// One object's control points at rest, and the reference of each.
#[doc(alias = "KLBezPatches")]
struct Rest {
    points: Buffer,
    indices: Buffer,
    count: u32,
    /// The reference of all the points, if they have the same.
    common: Option<u32>,
}

impl Rest {
    fn new(gl: &Gl, surface: &Surface) -> Result<Self> {
        let (name, shape) = (surface.object.name, &surface.object.shape);
        let is_simple = shape.len() == 1 && shape[0].dimension() > 2;
        ensure!(
            is_simple,
            "a linkage can move only one set of patches in space, unlike the {name}"
        );
        let references = references(surface.object.index, &shape[0]);
        Ok(Self {
            points: Buffer::for_storage(gl, &format!("{name} at rest"), shape[0].coordinates())?,
            indices: Buffer::for_storage(gl, &format!("{name} TrInd"), &references)?,
            count: references.len() as u32,
            common: Some(references[0]).filter(|first| references.iter().all(|r| r == first)),
        })
    }

    /// One dispatch, which writes these points, moved by the `matrices`, over those of `set`.
    fn deform(&self, frame: &Frame, matrices: &Buffer, set: &PatchSet) -> Result<()> {
        let mut setup = frame.setup(&DEFORM);
        setup.uniform("dim", set.block.dim as i32);
        frame.use_program(setup.uniform("trnum", self.common.map_or(-1, |r| r as i32)))?;
        self.points.bind_base(gl::SHADER_STORAGE_BUFFER, 0);
        set.points.bind_base_for_writing(1);
        matrices.bind_base(gl::SHADER_STORAGE_BUFFER, 2);
        self.indices.bind_base(gl::SHADER_STORAGE_BUFFER, 3);
        frame.gl.dispatch(UVec3::new(self.count, 1, 1))
    }
}

pub struct Deformer {
    matrices: Buffer,
    /// The teapot and the torus at rest, for their shapes.
    at_rest: Cache<Vec<Shape>, Vec<Rest>>,
    /// Those shapes, and the pose that their points are in.
    posed: Cache<(Vec<Shape>, Vec<Mat4>)>,
}

impl Deformer {
    pub fn new(gl: &Gl, pose: &Pose) -> Result<Self> {
        let matrices = Buffer::for_storage(gl, "Tr", &pose.references)?;
        Ok(Self { matrices, at_rest: Cache::default(), posed: Cache::new(Kept::AllPasses) })
    }

    /// The pass that takes the points of the teapot and the torus to the world.
    #[doc(alias = "KLTransformBP", alias = "KLPostprocessBP")]
    pub fn deform(&mut self, frame: &Frame, pose: &Pose, surfaces: &[Surface]) -> Result<()> {
        let moving = || surfaces.iter().take(rig::TORUS + 1);
        let shapes = moving().map(|surface| surface.object.shape.clone()).collect::<Vec<_>>();
        let upload = || moving().map(|surface| Rest::new(frame.gl, surface)).collect();
        let at_rest = self.at_rest.get(frame, shapes.clone(), upload)?;
        self.posed.get(frame, (shapes, pose.references.clone()), || {
            frame.step("articulate", || {
                self.matrices.write(&pose.references);
                for (rest, surface) in at_rest.iter().zip(moving()) {
                    rest.deform(frame, &self.matrices, &surface.sets[0])?;
                }
                frame.gl.barrier(&[gl::SHADER_STORAGE_BARRIER_BIT]);
                Ok(())
            })
        })?;
        Ok(())
    }
}
