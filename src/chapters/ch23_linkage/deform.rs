//! Moving control points on the GPU. See `deform.comp`.
//!
//! The shader reads an object's points at rest and writes over the ones that are drawn. Patches
//! share the points of their common edges, so the surface bends and stays in one piece.

use std::sync::Arc;

use anyhow::{Result, ensure};
use glam::{Mat4, UVec3, Vec3};

use super::rig;
use crate::chapters::ch15_teapot::surface::{PatchSet, Shape, Surface};
use crate::geometry::linkage::Pose;
use crate::geometry::patches::Patches;
use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Frame, Memo, Stages};

#[doc(alias = "KLArticulationProgram", alias = "LoadLinkageArticulationProgram")]
pub static DEFORM: Stages = Stages { name: "deform", files: &["ch23_linkage/deform.comp"] };

/// The reference of each control point of one of the linkage's objects.
pub fn references(object: usize, patches: &Patches) -> Vec<u32> {
    let points = patches.coordinates().chunks_exact(patches.dimension());
    points.map(|point| rig::reference_of(object, Vec3::from_slice(point))).collect()
}

/// One object's control points at rest, and the reference of each.
#[doc(alias = "KLBezPatches")]
struct Rest {
    shape: Shape,
    points: Buffer,
    indices: Buffer,
    count: u32,
    /// The reference of all the points, if they have the same.
    common: Option<u32>,
}

impl Rest {
    fn new(gl: &Gl, surface: &Surface) -> Result<Self> {
        let (name, shape) = (surface.object.name, surface.object.shape.clone());
        let is_simple = shape.len() == 1 && shape[0].dimension() > 2;
        ensure!(
            is_simple,
            "a linkage can move only one set of patches in space, unlike the {name}"
        );
        let references = references(surface.index, &shape[0]);
        Ok(Self {
            points: Buffer::for_storage(gl, &format!("{name} at rest"), shape[0].coordinates())?,
            indices: Buffer::for_storage(gl, &format!("{name} TrInd"), &references)?,
            count: references.len() as u32,
            common: Some(references[0]).filter(|first| references.iter().all(|r| r == first)),
            shape,
        })
    }

    /// One dispatch, which writes these points, moved by the `matrices`, over those of `set`.
    fn deform(&self, frame: &Frame, matrices: &Buffer, set: &mut PatchSet) -> Result<()> {
        let mut setup = frame.setup(&DEFORM);
        setup.uniform("dim", set.block.dim as i32);
        frame.use_program(setup.uniform("trnum", self.common.map_or(-1, |r| r as i32)))?;
        let blocks = [&self.points, set.rewrite_points(), matrices, &self.indices];
        for (binding, buffer) in (0..).zip(blocks) {
            buffer.bind_base(gl::SHADER_STORAGE_BUFFER, binding);
        }
        frame.gl.dispatch(UVec3::new(self.count, 1, 1))
    }
}

pub struct Deformer {
    matrices: Buffer,
    objects: [Option<Rest>; 2],
    /// The pose that the points are in. While it lasts, triangles made of them can be kept too.
    memo: Memo<Vec<Mat4>>,
}

impl Deformer {
    pub fn new(gl: &Gl, pose: &Pose) -> Result<Self> {
        Ok(Self {
            matrices: Buffer::for_storage(gl, "Tr", &pose.references)?,
            objects: [None, None],
            memo: Memo::default(),
        })
    }

    /// The pass that takes the points of the teapot and the torus to the world.
    #[doc(alias = "KLTransformBP", alias = "KLPostprocessBP")]
    pub fn deform(&mut self, frame: &Frame, pose: &Pose, surfaces: &mut [Surface]) -> Result<()> {
        for (slot, surface) in self.objects.iter_mut().zip(&*surfaces) {
            if slot.as_ref().is_none_or(|rest| !Arc::ptr_eq(&rest.shape, &surface.object.shape)) {
                self.memo.forget();
                *slot = Some(Rest::new(frame.gl, surface)?);
            }
        }
        let pass = || {
            frame.step("articulate", || {
                self.matrices.write(&pose.references);
                for (rest, surface) in self.objects.iter().flatten().zip(surfaces) {
                    rest.deform(frame, &self.matrices, &mut surface.sets[0])?;
                }
                frame.gl.barrier(&[gl::SHADER_STORAGE_BARRIER_BIT]);
                Ok(())
            })
        };
        self.memo.refresh(frame, pose.references.clone(), pass)
    }
}
