//! The hemicube: five small pictures of the scene, taken from a point with a z-buffer.
//!
//! Its cells are kept unfolded, as a cross in a square of 2N × 2N: the top in the middle, and the
//! four sides hinged to its edges.

use std::f64::consts::PI;
use std::ops::Range;

use glam::{DVec3, dvec3};

use super::scene::{Face, Scene, TOUCHING, TangentFrame};

/// One of the five pictures. Cell (x, y) of the square is centred at `ray[0]·x + ray[1]·y + ray[2]`.
struct CubeFace {
    columns: Range<usize>,
    rows: Range<usize>,
    ray: [DVec3; 3],
}

pub struct Hemicube {
    /// 2N, the side of the square.
    pub side: usize,
    /// Each cell's form factor ΔF, and 0 outside the cross.
    pub weights: Vec<f64>,
    /// A little over 1. Rows are divided by it, or every bounce would add light.
    pub total: f64,
    pictures: [CubeFace; 5],
}

impl Hemicube {
    /// With N cells along the top. An odd N is rounded up.
    pub fn new(n: usize) -> Self {
        let n = n.next_multiple_of(2);
        let (side, step) = (2 * n, 2.0 / n as f64);
        let (low, middle, high) = (0..n / 2, n / 2..3 * n / 2, 3 * n / 2..side);
        // `fold` takes a place (a, b) in the square from −2 to 2 to its place on the cube.
        let picture = |columns: &Range<usize>, rows: &Range<usize>, fold: fn(f64, f64) -> DVec3| {
            let (first, zero) = (step / 2.0 - 2.0, fold(0.0, 0.0));
            let ray = [fold(step, 0.0) - zero, fold(0.0, step) - zero, fold(first, first)];
            CubeFace { columns: columns.clone(), rows: rows.clone(), ray }
        };
        let pictures = [
            picture(&middle, &middle, |a, b| dvec3(a, b, 1.0)),
            picture(&low, &middle, |a, b| dvec3(-1.0, b, 2.0 + a)),
            picture(&high, &middle, |a, b| dvec3(1.0, b, 2.0 - a)),
            picture(&middle, &low, |a, b| dvec3(a, -1.0, 2.0 + b)),
            picture(&middle, &high, |a, b| dvec3(a, 1.0, 2.0 - b)),
        ];
        let mut weights = vec![0.0; side * side];
        for CubeFace { columns, rows, ray } in &pictures {
            for (x, y) in rows.clone().flat_map(|y| columns.clone().map(move |x| (x, y))) {
                // The two cosines are z/r and 1/r, on the top and on the sides alike.
                let centre = ray[0] * x as f64 + ray[1] * y as f64 + ray[2];
                weights[y * side + x] =
                    centre.z * step * step / (PI * centre.length_squared().powi(2));
            }
        }
        Self { side, total: weights.iter().sum(), weights, pictures }
    }

    /// The patch that each cell shows. The back of a face hides what is behind, and is no patch.
    pub fn render(&self, scene: &Scene, site: &TangentFrame) -> Vec<Option<u32>> {
        let mut ids = vec![None; self.weights.len()];
        let mut inverse_depths = vec![0.0; self.weights.len()];
        for face in &scene.faces {
            self.rasterise(face, site, &mut ids, &mut inverse_depths);
        }
        ids
    }

    /// Where a cell's ray meets the face at a depth t, the three values 1/t, u/t and v/t are
    /// linear across a picture. So the face covers one span of each row, found with no clipping
    /// and no near plane, and its (u, v) tell which of its patches is there.
    fn rasterise(
        &self,
        face: &Face,
        site: &TangentFrame,
        ids: &mut [Option<u32>],
        inverse_depths: &mut [f64],
    ) {
        let offset = site.point - face.origin;
        let height = face.normal.dot(offset);
        if height.abs() < TOUCHING {
            return;
        }
        let w = -face.normal / height;
        let [u, v] = face.duals.map(|dual| dual + dual.dot(offset) * w);
        for picture in &self.pictures {
            let ray = picture.ray.map(|part| site.direction(part));
            let [w, u, v] = [w, u, v].map(|form| DVec3::from(ray.map(|part| form.dot(part))));
            let edges = [u, w - u, v, w - v];
            for y in picture.rows.clone() {
                let start = dvec3(0.0, y as f64, 1.0);
                let (w0, u0, v0) = (w.dot(start), u.dot(start), v.dot(start));
                for x in span(&edges, y as f64, &picture.columns) {
                    let (cell, along) = (y * self.side + x, x as f64);
                    let w = w0 + w.x * along;
                    if w > inverse_depths[cell] {
                        let patch = face.patch_at((u0 + u.x * along) / w, (v0 + v.x * along) / w);
                        inverse_depths[cell] = w;
                        ids[cell] = if height > 0.0 { Some(patch as u32) } else { None };
                    }
                }
            }
        }
    }

    /// The form factors from a point to every patch.
    pub fn row(&self, scene: &Scene, site: &TangentFrame) -> Vec<f64> {
        let mut row = vec![0.0; scene.patches.len()];
        for (id, weight) in self.render(scene, site).iter().zip(&self.weights) {
            if let Some(patch) = id {
                row[*patch as usize] += weight / self.total;
            }
        }
        row
    }
}

/// The columns x of row y in which no edge's a·x + b·y + c is negative.
#[inline]
fn span(edges: &[DVec3; 4], y: f64, columns: &Range<usize>) -> Range<usize> {
    let (mut start, mut end) = (columns.start as f64, columns.end as f64);
    for edge in edges {
        // The margin gives a cell on the line between two faces to one of them at least.
        let rest = edge.y * y + edge.z + TOUCHING;
        if edge.x > 0.0 {
            start = start.max(1.0 - rest / edge.x);
        } else if edge.x < 0.0 {
            end = end.min(1.0 - rest / edge.x);
        } else if rest < 0.0 {
            return 0..0;
        }
    }
    start as usize..end as usize
}
