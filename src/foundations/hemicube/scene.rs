//! The surfaces: flat, diffuse parallelograms, each ruled into patches that split into elements.

use std::ops::Range;

use glam::{DVec2, DVec3, UVec2, dvec2};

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
pub struct TangentFrame {
    pub point: DVec3,
    pub normal: DVec3,
    pub right: DVec3,
    pub up: DVec3,
}

impl TangentFrame {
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
    pub patches: Vec<Element>,
}

impl Scene {
    pub fn new(mut faces: Vec<Face>) -> Self {
        let mut patches = Vec::new();
        for (index, face) in faces.iter_mut().enumerate() {
            face.first = patches.len();
            let places = (0..face.grid.y).flat_map(|y| (0..face.grid.x).map(move |x| (x, y)));
            patches.extend(places.map(|at| Element { face: index, level: 0, at: at.into() }));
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

/// A whole patch at level 0, or a piece of one that has been quartered `level` times.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Element {
    pub face: usize,
    pub level: u32,
    /// Its column and row among all the face's elements of that level.
    pub at: UVec2,
}

impl Element {
    pub fn quarters(self) -> [Self; 4] {
        CORNERS.map(|corner| Self { level: self.level + 1, at: 2 * self.at + corner, ..self })
    }

    pub fn patch(self, scene: &Scene) -> usize {
        let (face, at) = (&scene.faces[self.face], self.at >> self.level);
        face.first + (at.y * face.grid.x + at.x) as usize
    }

    /// The point at the element's own (u, v).
    pub fn point(self, scene: &Scene, uv: DVec2) -> DVec3 {
        let face = &scene.faces[self.face];
        face.at((self.at.as_dvec2() + uv) / (face.grid << self.level).as_dvec2())
    }

    pub fn area(self, scene: &Scene) -> f64 {
        let face = &scene.faces[self.face];
        face.area() / f64::from((face.grid << self.level).element_product())
    }

    /// The centres of its `parts` × `parts` parts, less those that a block covers. If all are
    /// covered, a corner that shows is taken, or the dark under the block would leak out.
    pub fn open_points(self, scene: &Scene, parts: u32) -> Vec<DVec3> {
        let normal = scene.faces[self.face].normal;
        let open =
            |uv| Some(self.point(scene, uv)).filter(|&point| !scene.is_covered(point, normal));
        let mut points: Vec<DVec3> = centres(parts).filter_map(open).collect();
        if points.is_empty() {
            points.extend(CORNERS.iter().find_map(|corner| open(0.01 + 0.98 * corner.as_dvec2())));
        }
        points
    }
}

/// In the order of a triangle strip.
pub const CORNERS: [UVec2; 4] = [UVec2::ZERO, UVec2::X, UVec2::Y, UVec2::ONE];

/// The centres of the n × n parts of the unit square.
pub fn centres(n: u32) -> impl Iterator<Item = DVec2> {
    (0..n * n).map(move |k| (dvec2((k % n).into(), (k / n).into()) + 0.5) / f64::from(n))
}
