//! The room's triangles on the GPU: one vertex array, drawn a range at a time.

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::Result;

use super::mat_block::Materials;
use super::room::Object;
use super::room::geometry::Mesh;
use super::room::materials::MaterialId;
use crate::gl::{self, Gl, VertexArray};

/// The triangles of one object that have one material.
struct Batch {
    object: usize,
    material: MaterialId,
    indices: Range<u32>,
}

pub struct RoomMesh {
    objects: Vec<Object>,
    /// Attribute 0 is the position in the world, 1 the normal and 2 the texture coordinates.
    array: VertexArray,
    batches: Vec<Batch>,
}

impl RoomMesh {
    pub fn new(gl: &Gl, objects: Vec<Object>) -> Result<Self> {
        let (mut all, mut batches) = (Mesh::default(), Vec::new());
        for (object, Object { faces, .. }) in objects.iter().enumerate() {
            let mut sorted = BTreeMap::<MaterialId, Mesh>::new();
            for face in faces {
                sorted.entry(face.material).or_default().append(&face.mesh);
            }
            for (material, mesh) in sorted {
                let first = 3 * all.triangles.len() as u32;
                all.append(&mesh);
                let indices = first..3 * all.triangles.len() as u32;
                batches.push(Batch { object, material, indices });
            }
        }
        let floats = bytemuck::cast_slice(&all.vertices);
        let array = VertexArray::interleaved(gl, "room", floats, &[3, 3, 2])?;
        Ok(Self { objects, array: array.with_indices(all.triangles.as_flattened())?, batches })
    }

    /// Draws both sides of all that casts a shadow, with the program in use.
    #[doc(alias = "ROPT_SHADOWS", alias = "ROPT_CUBESHADOWS")]
    pub fn draw_casters(&self) {
        let casts = |batch: &Batch| self.objects[batch.object].casts_shadow();
        // Materials do not matter here, so neighbouring batches make one draw.
        for run in self.batches.chunk_by(|a, b| casts(a) == casts(b)).filter(|run| casts(&run[0])) {
            let indices = run[0].indices.start..run[run.len() - 1].indices.end;
            self.array.draw_elements(gl::TRIANGLES, indices);
        }
    }

    /// Draws the `wanted` objects with the program in use, choosing each batch's material.
    #[doc(alias = "DrawMyScene", alias = "ROPT_FINAL")]
    pub fn draw(&self, gl: &Gl, materials: &Materials, wanted: impl Fn(&Object) -> bool) {
        let _fronts_only = gl.with_culling(gl::BACK);
        for Batch { object, material, indices } in &self.batches {
            let object = &self.objects[*object];
            if wanted(object) {
                let _backs_too = object.is_two_sided.then(|| gl.disabled(gl::CULL_FACE));
                materials.choose(*material);
                self.array.draw_elements(gl::TRIANGLES, indices.clone());
            }
        }
    }
}
