//! Planes and convex polygons, and the one operation that a BSP tree is made of: the cut.

use glam::{DVec3, DVec4};

/// A vertex this near to a plane is on it. The scenes are about ten units across.
pub const EPSILON: f64 = 1e-4;

/// The two sides of a plane, as indices of pairs.
pub const NEGATIVE: usize = 0;
pub const POSITIVE: usize = 1;

#[derive(Clone, Copy, Debug)]
pub struct Plane {
    /// Of unit length. It points to the positive side.
    pub normal: DVec3,
    pub point: DVec3,
}

impl Plane {
    /// At this height, facing up.
    pub const fn level(height: f64) -> Self {
        Self { normal: DVec3::Z, point: DVec3::new(0.0, 0.0, height) }
    }

    /// Where equation · (P, 1) is zero.
    pub fn from_equation(equation: DVec4) -> Self {
        let (normal, length) = equation.truncate().normalize_and_length();
        Self { normal, point: -normal * equation.w / length }
    }

    /// The signed distance s(P) = n·(P − A).
    pub fn distance(&self, point: DVec3) -> f64 {
        self.normal.dot(point - self.point)
    }

    /// The t at which origin + t·direction meets the plane, unless the two are parallel.
    pub fn crossing(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        let slope = self.normal.dot(direction);
        (slope != 0.0).then(|| -self.distance(origin) / slope)
    }

    /// Whether there are points on the negative side, and on the positive. Those on the plane
    /// count for neither.
    pub fn sides(&self, points: &[DVec3]) -> [bool; 2] {
        let mut sides = [false; 2];
        for &point in points {
            let distance = self.distance(point);
            sides[NEGATIVE] |= distance < -EPSILON;
            sides[POSITIVE] |= distance > EPSILON;
        }
        sides
    }
}

/// Convex and flat, with its corners anticlockwise about the normal.
#[derive(Clone, Debug)]
pub struct Polygon {
    pub corners: Vec<DVec3>,
    /// A piece keeps its parent's plane: a sliver's own corners would give a poor normal.
    pub plane: Plane,
    /// The number of the scene's polygon that this is, or is a piece of.
    pub source: usize,
}

impl Polygon {
    /// Corners that enclose no area have no plane, and make no polygon.
    pub fn new(corners: Vec<DVec3>, source: usize) -> Option<Self> {
        let area = vector_area(&corners);
        (area.length() > EPSILON * EPSILON).then(|| Self {
            plane: Plane { normal: area.normalize(), point: corners[0] },
            corners,
            source,
        })
    }

    /// A square in the plane, which reaches so far from the plane's point.
    pub fn square(plane: Plane, reach: f64) -> Self {
        let (u, v) = plane.normal.any_orthonormal_pair();
        let corners = [-u - v, u - v, u + v, v - u].map(|step| plane.point + reach * step);
        Self { corners: corners.to_vec(), plane, source: 0 }
    }

    pub fn area(&self) -> f64 {
        vector_area(&self.corners).length()
    }

    pub fn middle(&self) -> DVec3 {
        self.corners.iter().sum::<DVec3>() / self.corners.len() as f64
    }

    pub fn edges(&self) -> impl Iterator<Item = [DVec3; 2]> {
        edges(&self.corners)
    }

    /// Whether a point of the plane is within the polygon. Rounding must not open a crack between
    /// two neighbours, so each reaches a little over its edges.
    pub fn contains(&self, point: DVec3) -> bool {
        self.edges().all(|[p, q]| (q - p).cross(point - p).dot(self.plane.normal) >= -1e-12)
    }

    pub fn flipped(mut self) -> Self {
        self.corners.reverse();
        self.plane.normal = -self.plane.normal;
        self
    }

    /// The part that is on the negative side of all these planes.
    pub fn behind(self, planes: impl IntoIterator<Item = Plane>) -> Option<Self> {
        planes.into_iter().try_fold(self, |rest, plane| {
            let [negative, _] = rest.cut(&plane);
            negative
        })
    }

    /// The parts on the negative and the positive side. A polygon in the plane has neither.
    pub fn cut(&self, plane: &Plane) -> [Option<Self>; 2] {
        let sides = plane.sides(&self.corners);
        if sides != [true; 2] {
            return sides.map(|is_there| is_there.then(|| self.clone()));
        }
        let (mut negative, mut positive) = (Vec::new(), Vec::new());
        for [p, q] in self.edges() {
            let (at_p, at_q) = (plane.distance(p), plane.distance(q));
            if at_p <= EPSILON {
                negative.push(p);
            }
            if at_p >= -EPSILON {
                positive.push(p);
            }
            if at_p.min(at_q) < -EPSILON && at_p.max(at_q) > EPSILON {
                let crossing = p.lerp(q, at_p / (at_p - at_q));
                negative.push(crossing);
                positive.push(crossing);
            }
        }
        [negative, positive].map(|corners| Some(Self { corners, ..*self }))
    }
}

fn edges(corners: &[DVec3]) -> impl Iterator<Item = [DVec3; 2]> {
    (0..corners.len()).map(|k| [corners[k], corners[(k + 1) % corners.len()]])
}

/// The normal times the area.
fn vector_area(corners: &[DVec3]) -> DVec3 {
    edges(corners).map(|[p, q]| (p - corners[0]).cross(q - corners[0])).sum::<DVec3>() / 2.0
}
