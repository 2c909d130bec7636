//! Rays, the camera that sends them, and axis-aligned bounding boxes.

use glam::{DVec2, DVec3, UVec2};

use crate::geometry::camera::Viewpoint;

/// The points `origin + t·direction`. The direction has unit length, so t is a distance.
#[derive(Clone, Copy, Debug)]
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

impl Ray {
    pub fn new(origin: DVec3, towards: DVec3) -> Self {
        Self { origin, direction: towards.normalize() }
    }

    #[inline]
    pub fn at(&self, t: f64) -> DVec3 {
        self.origin + t * self.direction
    }
}

/// A stretch of a ray, as values of t.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub near: f64,
    pub far: f64,
}

impl Span {
    pub fn beyond(near: f64) -> Self {
        Self { near, far: f64::INFINITY }
    }

    /// The ends do not count, so that a ray cannot hit the point that it starts from.
    #[inline]
    pub fn holds(self, t: f64) -> bool {
        self.near < t && t < self.far
    }
}

/// Where a ray meets a shape. The point and the normal are computed later, for the nearest only.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub t: f64,
    /// A patch's parameters, or the weights of a triangle's second and third corners.
    pub uv: DVec2,
}

/// The rays from an eye through the pixels of a picture.
#[derive(Clone, Copy)]
pub struct Pinhole {
    eye: DVec3,
    /// Towards the picture's bottom left corner, and the steps of one pixel from there.
    corner: DVec3,
    right: DVec3,
    up: DVec3,
}

impl Pinhole {
    /// The viewpoint must be a perspective. Its near and far planes play no part.
    pub fn new(viewpoint: &Viewpoint, size: UVec2) -> Self {
        let (to_world, lens) = (viewpoint.view.as_dmat4().inverse(), viewpoint.projection);
        let [x, y, z] = DVec3::AXES.map(|axis| to_world.transform_vector3(axis));
        let (x, y) = (x / f64::from(lens.x_axis.x), y / f64::from(lens.y_axis.y));
        let middle = f64::from(lens.z_axis.x) * x + f64::from(lens.z_axis.y) * y - z;
        Self {
            eye: viewpoint.eye.as_dvec3(),
            corner: middle - x - y,
            right: 2.0 * x / f64::from(size.x),
            up: 2.0 * y / f64::from(size.y),
        }
    }

    /// `at` is in pixels from the bottom left, so the first pixel's middle is (½, ½).
    #[inline]
    pub fn ray(&self, at: DVec2) -> Ray {
        Ray::new(self.eye, self.corner + at.x * self.right + at.y * self.up)
    }
}

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub low: DVec3,
    pub high: DVec3,
}

impl Bounds {
    pub const EMPTY: Self = Self { low: DVec3::INFINITY, high: DVec3::NEG_INFINITY };

    pub fn around(points: impl IntoIterator<Item = DVec3>) -> Self {
        Self::union(points.into_iter().map(|point| Self { low: point, high: point }))
    }

    pub fn union(boxes: impl IntoIterator<Item = Self>) -> Self {
        let join = |a: Self, b: Self| Self { low: a.low.min(b.low), high: a.high.max(b.high) };
        boxes.into_iter().fold(Self::EMPTY, join)
    }

    pub fn size(&self) -> DVec3 {
        self.high - self.low
    }

    pub fn centre(&self) -> DVec3 {
        (self.low + self.high) / 2.0
    }

    /// Slightly larger, so that rounding cannot lose a hit that lies on the box's wall.
    pub fn padded(&self) -> Self {
        let margin = 1e-6 * self.size().max_element();
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.low.cmple(other.high).all() && other.low.cmple(self.high).all()
    }

    /// Corner k is on the high side of the axes whose bits are set in k.
    pub fn corner(&self, k: usize) -> DVec3 {
        DVec3::select([k & 1 != 0, k & 2 != 0, k & 4 != 0].into(), self.high, self.low)
    }

    /// The part of `span` that is inside the box. `inverse` is 1 / the ray's direction.
    #[inline(always)]
    pub fn clip(&self, origin: DVec3, inverse: DVec3, span: Span) -> Option<Span> {
        let span = between(span, self.low.x - origin.x, self.high.x - origin.x, inverse.x);
        let span = between(span, self.low.y - origin.y, self.high.y - origin.y, inverse.y);
        let span = between(span, self.low.z - origin.z, self.high.z - origin.z, inverse.z);
        (span.near <= span.far).then_some(span)
    }
}

/// The part of `span` between two parallel walls. A ray that runs within a wall gives 0·∞ = NaN,
/// which fails both comparisons and so cuts nothing off.
#[inline(always)]
fn between(span: Span, low: f64, high: f64, inverse: f64) -> Span {
    let (first, second) = if inverse < 0.0 { (high, low) } else { (low, high) };
    let (enter, leave) = (first * inverse, second * inverse);
    Span {
        near: if enter > span.near { enter } else { span.near },
        far: if leave < span.far { leave } else { span.far },
    }
}
