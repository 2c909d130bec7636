//! The surfaces: flat, diffuse parallelograms, each ruled into a grid of patches.

use std::ops::Range;

use glam::{DVec2, DVec3, UVec2};

use super::mesh::Cell;

/// A plane nearer than this to a point is the one that the point lies in.
pub const TOUCHING: f64 = 1e-9;

/// The points `origin` + u·`sides[0]` + v·`sides[1]`, for u and v from 0 to 1. Its lit side is
/// the one from which u turns counter-clockwise into v.
#[derive(Clone)]
pub struct Face {
    pub origin: DVec3,
    pub sides: [DVec3; 2],
    pub normal: DVec3,
    /// The dot products of an offset from the origin with these are its u and v.
    pub duals: [DVec3; 2],
    /// How many patches there are along u and along v.
    pub grid: UVec2,
    /// The number of its first patch. The rest follow row by row.
    pub first: usize,
}

impl Face {
    pub fn new(origin: DVec3, u: DVec3, v: DVec3, grid: UVec2) -> Self {
        let (normal, area) = u.cross(v).normalize_and_length();
        let duals = [v.cross(normal) / area, normal.cross(u) / area];
        Self { origin, sides: [u, v], normal, duals, grid, first: 0 }
    }

    pub fn at(&self, uv: DVec2) -> DVec3 {
        self.origin + uv.x * self.sides[0] + uv.y * self.sides[1]
    }

    pub fn area(&self) -> f64 {
        self.sides[0].cross(self.sides[1]).length()
    }

    pub fn corners(&self) -> [DVec3; 4] {
        [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|uv| self.at(uv))
    }

    pub fn patches(&self) -> Range<usize> {
        self.first..self.first + self.grid.element_product() as usize
    }

    #[inline]
    pub fn patch_at(&self, u: f64, v: f64) -> usize {
        let column = ((u * f64::from(self.grid.x)) as u32).min(self.grid.x - 1);
        let row = ((v * f64::from(self.grid.y)) as u32).min(self.grid.y - 1);
        self.first + (row * self.grid.x + column) as usize
    }

    /// The t and (u, v) at which `from` + t·`direction` crosses the face, if t is below `limit`.
    #[inline]
    pub fn crossing(&self, from: DVec3, direction: DVec3, limit: f64) -> Option<(f64, DVec2)> {
        let offset = from - self.origin;
        let t = -self.normal.dot(offset) / self.normal.dot(direction);
        if !(t > TOUCHING && t < limit) {
            return None;
        }
        let offset = offset + t * direction;
        let uv = DVec2::new(self.duals[0].dot(offset), self.duals[1].dot(offset));
        // The margin keeps a ray from slipping between two faces that share an edge.
        ((uv.x - 0.5).abs().max((uv.y - 0.5).abs()) <= 0.5 + TOUCHING).then_some((t, uv))
    }
}

/// What a face is made of, in red, green and blue. Form factors do not depend on it.
#[derive(Clone, Copy, PartialEq)]
pub struct Material {
    pub reflectance: DVec3,
    /// Power per area.
    pub emission: DVec3,
}

/// A point of a surface, with axes in which to describe the half of space that it faces.
#[derive(Clone, Copy)]
pub struct Site {
    pub point: DVec3,
    pub normal: DVec3,
    pub right: DVec3,
    pub up: DVec3,
}

impl Site {
    /// The axes are those of a viewer who looks along the normal and leans by `turn` radians.
    pub fn new(point: DVec3, normal: DVec3, turn: f64) -> Self {
        let level = normal.cross(DVec3::Z).try_normalize().unwrap_or(DVec3::X);
        let right = turn.cos() * level + turn.sin() * level.cross(normal);
        Self { point, normal, right, up: right.cross(normal) }
    }

    #[inline]
    pub fn direction(&self, local: DVec3) -> DVec3 {
        local.x * self.right + local.y * self.up + local.z * self.normal
    }
}

pub struct Scene {
    pub faces: Vec<Face>,
    pub patches: Vec<Cell>,
}

impl Scene {
    pub fn new(mut faces: Vec<Face>) -> Self {
        let mut patches = Vec::new();
        for (index, face) in faces.iter_mut().enumerate() {
            face.first = patches.len();
            let places = (0..face.grid.y).flat_map(|y| (0..face.grid.x).map(move |x| (x, y)));
            patches.extend(places.map(|at| Cell { face: index, level: 0, at: at.into() }));
        }
        Self { faces, patches }
    }

    /// The face that a ray meets first, from either side, and where.
    fn first_hit(&self, from: DVec3, direction: DVec3) -> Option<(&Face, DVec2)> {
        let (mut limit, mut hit) = (f64::INFINITY, None);
        for face in &self.faces {
            if let Some((t, uv)) = face.crossing(from, direction, limit) {
                (limit, hit) = (t, Some((face, uv)));
            }
        }
        hit
    }

    /// The patch seen in a direction. The back of a face blocks the view, and is no patch.
    pub fn patch_seen(&self, from: DVec3, direction: DVec3) -> Option<usize> {
        let (face, uv) = self.first_hit(from, direction)?;
        (face.normal.dot(direction) < 0.0).then(|| face.patch_at(uv.x, uv.y))
    }

    /// A shadow ray.
    pub fn is_clear(&self, from: DVec3, to: DVec3) -> bool {
        self.faces.iter().all(|face| face.crossing(from, to - from, 1.0 - TOUCHING).is_none())
    }

    /// Whether a point looks straight at the back of a face, as the floor under a block does.
    pub fn is_covered(&self, point: DVec3, normal: DVec3) -> bool {
        self.first_hit(point, normal).is_some_and(|(face, _)| face.normal.dot(normal) > 0.0)
    }
}
