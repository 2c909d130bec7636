//! The elements as a mesh: which are neighbours, and the values at the vertices that they share.

use glam::{DVec3, IVec2};

use super::scene::{CORNERS, Element, Scene};

/// Each face is a grid of squares the size of the finest elements, and each square has an owner.
pub struct Mesh<'a> {
    elements: &'a [Element],
    finest: u32,
    /// For each face, the grid's size and its owners, row by row.
    grids: Vec<(IVec2, Vec<Option<usize>>)>,
}

impl<'a> Mesh<'a> {
    /// The elements need not cover the faces: those that are wholly hidden are left out.
    pub fn new(scene: &Scene, elements: &'a [Element]) -> Self {
        let finest = elements.iter().map(|element| element.level).max().unwrap_or(0);
        let sizes = scene.faces.iter().map(|face| (face.grid << finest).as_ivec2());
        let grids = sizes.map(|size| (size, vec![None; size.element_product() as usize])).collect();
        let mut mesh = Self { elements, finest, grids };
        for (index, element) in elements.iter().enumerate() {
            let (low, side) = mesh.square(index);
            let (size, owners) = &mut mesh.grids[element.face];
            for y in low.y..low.y + side {
                owners[(y * size.x + low.x) as usize..][..side as usize].fill(Some(index));
            }
        }
        mesh
    }

    /// An element's first corner and its side, in those squares.
    fn square(&self, index: usize) -> (IVec2, i32) {
        let side = 1 << (self.finest - self.elements[index].level);
        (self.elements[index].at.as_ivec2() * side, side)
    }

    fn owner(&self, face: usize, at: IVec2) -> Option<usize> {
        let (size, owners) = &self.grids[face];
        let is_inside = at.min_element() >= 0 && at.cmplt(*size).all();
        is_inside.then(|| owners[(at.y * size.x + at.x) as usize]).flatten()
    }

    /// The elements of the same face that share some of an edge with this one. They may repeat.
    pub fn neighbours(&self, index: usize) -> impl Iterator<Item = usize> {
        let ((low, side), face) = (self.square(index), self.elements[index].face);
        let rim = (0..side).flat_map(move |k| [(k, -1), (k, side), (-1, k), (side, k)]);
        rim.filter_map(move |step| self.owner(face, low + IVec2::from(step)))
    }

    /// The values at an element's [`CORNERS`], given one for each element.
    pub fn corners(&self, index: usize, values: &[DVec3], extrapolates: bool) -> [DVec3; 4] {
        let ((low, side), face) = (self.square(index), self.elements[index].face);
        CORNERS.map(|corner| {
            self.vertex(face, low + side * corner.as_ivec2(), values, extrapolates)
                .unwrap_or(values[index])
        })
    }

    /// The value at a vertex of a face's grid, unless no element touches it.
    fn vertex(
        &self,
        face: usize,
        at: IVec2,
        values: &[DVec3],
        extrapolates: bool,
    ) -> Option<DVec3> {
        let vertex = |at| self.vertex(face, at, values, extrapolates);
        let around = CORNERS.map(|corner| self.owner(face, at - corner.as_ivec2()));
        let (mut sum, mut weight, mut largest) = (DVec3::ZERO, 0.0, 0);
        for index in around.into_iter().flatten() {
            let (low, side) = self.square(index);
            // Partway along a larger element's edge, any value but that edge's would be a seam.
            let past = (at - low) % side;
            if past != IVec2::ZERO {
                let (start, share) = (at - past, f64::from(past.max_element()) / f64::from(side));
                return Some(vertex(start)?.lerp(vertex(start + side * past.signum())?, share));
            }
            // A small element's centre is nearer, so it counts for more.
            sum += values[index] / f64::from(side);
            weight += 1.0 / f64::from(side);
            largest = largest.max(side);
        }
        let mean = (weight > 0.0).then(|| sum / weight)?;

        // On the boundary, the mean belongs halfway to the next vertex inwards.
        let size = self.grids[face].0;
        let inwards = IVec2::from(at.cmpeq(IVec2::ZERO)) - IVec2::from(at.cmpeq(size));
        let inner = at + largest * inwards;
        let has_inner = inner != at && inner.min_element() > 0 && inner.cmplt(size).all();
        let inner = (extrapolates && has_inner).then(|| vertex(inner)).flatten();
        Some(inner.map_or(mean, |inner| (2.0 * mean - inner).max(DVec3::ZERO)))
    }
}
