//! The things that a ray can hit, and where it hits them.

pub mod flat;
pub mod implicit;
pub mod patch;
pub mod piece;
pub mod roots;

use glam::{DVec2, DVec3};

use super::ray::{Bounds, Crossing, Ray, Span};
use flat::{Plane, Polygon, Triangle};
use implicit::Implicit;
use piece::Piece;

#[derive(Clone)]
pub enum Shape {
    Sphere(Sphere),
    Plane(Plane),
    Triangle(Triangle),
    Polygon(Polygon),
    Implicit(Implicit),
    /// A small part of a Bézier patch.
    Piece(Piece),
}

impl Shape {
    /// The first crossing within `span`, from either side.
    #[inline]
    pub fn intersect(&self, ray: &Ray, span: Span) -> Option<Crossing> {
        let t = match self {
            Self::Piece(piece) => return piece.intersect(ray, span),
            Self::Triangle(triangle) => return triangle.intersect(ray, span),
            Self::Sphere(sphere) => sphere.intersect(ray, span),
            Self::Plane(plane) => plane.intersect(ray, span),
            Self::Polygon(polygon) => polygon.intersect(ray, span),
            Self::Implicit(implicit) => implicit.intersect(ray, span),
        };
        t.map(|t| Crossing { t, uv: DVec2::ZERO })
    }

    /// The unit normal at a point of the shape.
    pub fn normal(&self, point: DVec3, uv: DVec2) -> DVec3 {
        match self {
            Self::Sphere(sphere) => (point - sphere.centre) / sphere.radius,
            Self::Plane(plane) | Self::Polygon(Polygon { plane, .. }) => plane.normal,
            Self::Triangle(triangle) => triangle.normal(uv),
            Self::Implicit(implicit) => implicit.normal(point),
            Self::Piece(piece) => piece.patch.tangents(uv).normal(),
        }
    }

    /// A plane has none.
    pub fn bounds(&self) -> Option<Bounds> {
        let tight = match self {
            Self::Sphere(Sphere { centre, radius }) => {
                Bounds { low: centre - radius, high: centre + radius }
            }
            Self::Plane(_) => return None,
            Self::Triangle(triangle) => Bounds::around(triangle.corners),
            Self::Polygon(polygon) => Bounds::around(polygon.corners.iter().copied()),
            Self::Implicit(implicit) => implicit.bounds(),
            Self::Piece(piece) => piece.bounds,
        };
        Some(tight.padded())
    }
}

#[derive(Clone)]
pub struct Sphere {
    pub centre: DVec3,
    pub radius: f64,
}

impl Sphere {
    /// A tangent misses. From inside, only the second root is ahead.
    pub fn intersect(&self, ray: &Ray, span: Span) -> Option<f64> {
        let offset = ray.origin - self.centre;
        let middle = -offset.dot(ray.direction);
        let squared = middle * middle - offset.length_squared() + self.radius * self.radius;
        let half_chord = (squared > 0.0).then(|| squared.sqrt())?;
        [middle - half_chord, middle + half_chord].into_iter().find(|&t| span.holds(t))
    }
}
