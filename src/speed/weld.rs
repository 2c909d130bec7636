//! From a list of triangles to an indexed mesh, in which a vertex is stored and shaded once.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

#[derive(Default)]
pub struct Mesh {
    /// The bits of each vertex's floats.
    pub vertices: Vec<u32>,
    pub indices: Vec<u32>,
}

/// Joins the corners that are equal bit for bit, and keeps the triangles in their order.
///
/// A corner has `stride` words. The last `flat` of them belong to its triangle, and OpenGL takes
/// those from a triangle's last vertex. So a vertex can be the last of only one triangle, though
/// it can be the first or second of many.
pub fn weld(corners: &[u32], stride: usize, flat: usize) -> Mesh {
    struct Slot {
        index: u32,
        is_last_of_a_triangle: bool,
    }
    let mut mesh = Mesh::default();
    let mut slots: HashMap<&[u32], Slot, BuildHasherDefault<WordHasher>> = HashMap::default();
    for (number, corner) in corners.chunks_exact(stride).enumerate() {
        let (smooth, own) = corner.split_at(stride - flat);
        let is_last = flat > 0 && number % 3 == 2;
        let mut append = || {
            let index = (mesh.vertices.len() / stride) as u32;
            mesh.vertices.extend_from_slice(corner);
            Slot { index, is_last_of_a_triangle: false }
        };
        let slot = slots.entry(smooth).or_insert_with(&mut append);
        if is_last {
            if slot.is_last_of_a_triangle {
                *slot = append();
            }
            slot.is_last_of_a_triangle = true;
            let end = (slot.index as usize + 1) * stride;
            mesh.vertices[end - flat..end].copy_from_slice(own);
        }
        mesh.indices.push(slot.index);
    }
    mesh
}

/// The standard hasher resists chosen keys, which we do not need, and is several times slower.
#[derive(Default)]
struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &word in bytes.as_chunks::<4>().0 {
            let mixed = self.0.rotate_left(23) ^ u64::from(u32::from_ne_bytes(word));
            self.0 = mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
    }

    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn a_square_has_four_vertices() {
        let mesh = weld(&[10, 11, 12, 12, 11, 13], 1, 0);
        assert_eq!((mesh.vertices, mesh.indices), (vec![10, 11, 12, 13], vec![0, 1, 2, 2, 1, 3]));
    }

    proptest! {
        #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn opengl_reads_the_same_triangles_from_the_mesh(points in prop::collection::vec([0..6_u32, 0..6, 0..6], 0..40)) {
            let corners = (0..).zip(&points).flat_map(|(k, triangle)| triangle.map(|point| [point, k]));
            let mesh = weld(&corners.flatten().collect::<Vec<_>>(), 2, 1);
            prop_assert_eq!(mesh.indices.len(), 3 * points.len());
            for (k, indices) in mesh.indices.chunks(3).enumerate() {
                let word = |corner: usize, word: usize| mesh.vertices[2 * indices[corner] as usize + word];
                prop_assert_eq!(([word(0, 0), word(1, 0), word(2, 0)], word(2, 1)), (points[k], k as u32));
            }
            prop_assert!(mesh.vertices.len() / 2 <= 6 + points.len());
        }
    }
}
