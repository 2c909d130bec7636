//! Planes, and the polygons and triangles that lie in them.

use glam::{DVec2, DVec3, Vec3Swizzles};

use crate::tracer::ray::{Crossing, Ray, Span};

/// The points x with `normal`·x = `offset`.
#[derive(Clone)]
pub struct Plane {
    pub normal: DVec3,
    pub offset: f64,
}

impl Plane {
    /// For a parallel ray t is infinite or NaN, which no span holds.
    pub fn intersect(&self, ray: &Ray, span: Span) -> Option<f64> {
        let t = (self.offset - self.normal.dot(ray.origin)) / self.normal.dot(ray.direction);
        span.holds(t).then_some(t)
    }
}

/// A flat polygon that does not cross itself. It may be concave.
#[derive(Clone)]
pub struct Polygon {
    pub plane: Plane,
    pub corners: Vec<DVec3>,
}

impl Polygon {
    /// The normal points to the side from which the corners run counter-clockwise.
    pub fn new(corners: Vec<DVec3>) -> Self {
        // Two edges alone would give the opposite normal at a concave corner.
        let normal = edges(&corners).map(|(a, b)| a.cross(b)).sum::<DVec3>().normalize();
        let offset = corners.first().map_or(0.0, |&corner| normal.dot(corner));
        Self { plane: Plane { normal, offset }, corners }
    }

    pub fn intersect(&self, ray: &Ray, span: Span) -> Option<f64> {
        self.plane.intersect(ray, span).filter(|&t| self.contains(ray.at(t)))
    }

    /// A point of the plane is inside if a half-line from it crosses an odd number of edges.
    pub fn contains(&self, point: DVec3) -> bool {
        // Seen along the normal's largest coordinate, the polygon is furthest from edge-on.
        let flatten = [DVec3::yz, DVec3::xz, DVec3::xy][self.plane.normal.abs().max_position()];
        let crosses = |&(a, b): &(DVec3, DVec3)| {
            let (a, b) = (flatten(a - point), flatten(b - point));
            // An end that is level with the point counts as below, so no corner counts twice.
            (a.y > 0.0) != (b.y > 0.0) && a.x + (b.x - a.x) * a.y / (a.y - b.y) > 0.0
        };
        edges(&self.corners).filter(crosses).count() % 2 == 1
    }
}

fn edges(corners: &[DVec3]) -> impl Iterator<Item = (DVec3, DVec3)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// A triangle that stands in for a smooth surface, with that surface's normals at its corners.
#[derive(Clone)]
pub struct Triangle {
    pub corners: [DVec3; 3],
    pub normals: [DVec3; 3],
}

impl Triangle {
    /// Solves o + t·d = P₁ + α·a + β·b by Cramer's rule. With no area, α and β are not numbers.
    pub fn intersect(&self, ray: &Ray, span: Span) -> Option<Crossing> {
        let [first, second, third] = self.corners;
        let (a, b, offset) = (second - first, third - first, ray.origin - first);
        let (across, along) = (ray.direction.cross(b), offset.cross(a));
        let scale = 1.0 / a.dot(across);
        let uv = scale * DVec2::new(offset.dot(across), ray.direction.dot(along));
        let t = scale * b.dot(along);
        let is_inside = uv.x >= 0.0 && uv.y >= 0.0 && uv.x + uv.y <= 1.0;
        (is_inside && span.holds(t)).then_some(Crossing { t, uv })
    }

    pub fn normal(&self, uv: DVec2) -> DVec3 {
        let [first, second, third] = self.normals;
        ((1.0 - uv.x - uv.y) * first + uv.x * second + uv.y * third).normalize_or(DVec3::Z)
    }
}
