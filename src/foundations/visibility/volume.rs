//! Bounding volumes: simple shapes that enclose an object and are tested in its place.

use std::f64::consts::PI;

use glam::{DAffine3, DMat3, DVec3};

use crate::lesson::choice;

/// A box that may be turned. An extent may be zero.
#[derive(Clone, Copy, Debug)]
pub struct Cuboid {
    pub centre: DVec3,
    /// The columns are of unit length and at right angles.
    pub axes: DMat3,
    /// From the centre to the faces, along each axis.
    pub half: DVec3,
}

#[derive(Clone, Copy, Debug)]
pub enum Volume {
    Sphere { centre: DVec3, radius: f64 },
    Box(Cuboid),
}

choice! { pub enum VolumeKind { Oriented = "oriented", Aligned = "aligned", Sphere = "sphere" } }

impl Cuboid {
    /// The least box with these axes around the points, if there are any.
    pub fn along(axes: DMat3, points: &[DVec3]) -> Option<Self> {
        let to_axes = axes.transpose();
        let ranges = points.iter().map(|&point| to_axes * point).map(|point| (point, point));
        let (low, high) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        Some(Self { centre: axes * low.midpoint(high), axes, half: (high - low) / 2.0 })
    }

    /// The box along the points' principal axes. It is a good box, but seldom the least.
    pub fn oriented(points: &[DVec3]) -> Option<Self> {
        Self::along(eigen(covariance(points)?).1, points)
    }

    /// After a rigid motion.
    pub fn moved(&self, motion: DAffine3) -> Self {
        let (centre, axes) = (motion.transform_point3(self.centre), motion.matrix3 * self.axes);
        Self { centre, axes, half: self.half }
    }

    /// Bit j of a corner's number says at which end of axis j it is.
    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|k| self.centre + self.axes * (self.half * signs(k)))
    }

    /// Whether the box has a point of the segment: whether some t is between each pair of faces.
    pub fn meets(&self, ends: [DVec3; 2]) -> bool {
        let [p, q] = ends.map(|end| self.axes.transpose() * (end - self.centre));
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for j in 0..3 {
            if p[j] != q[j] {
                let [a, b] =
                    [-self.half[j], self.half[j]].map(|face| (face - p[j]) / (q[j] - p[j]));
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if p[j].abs() > self.half[j] {
                return false;
            }
        }
        enter <= leave
    }

    pub fn contains(&self, point: DVec3) -> bool {
        self.meets([point; 2])
    }
}

impl Volume {
    /// Around the middle of the points' axis-aligned box.
    pub fn sphere(points: &[DVec3]) -> Option<Self> {
        let centre = Cuboid::along(DMat3::IDENTITY, points)?.centre;
        let radius = points.iter().map(|point| point.distance(centre)).fold(0.0, f64::max);
        Some(Self::Sphere { centre, radius })
    }

    pub fn moved(&self, motion: DAffine3) -> Self {
        match *self {
            Self::Sphere { centre, radius } => {
                Self::Sphere { centre: motion.transform_point3(centre), radius }
            }
            Self::Box(cuboid) => Self::Box(cuboid.moved(motion)),
        }
    }

    pub fn centre(&self) -> DVec3 {
        let (Self::Sphere { centre, .. } | Self::Box(Cuboid { centre, .. })) = *self;
        centre
    }

    /// A point of the volume, by its shares from −1 to 1 of the way along each axis. On a sphere,
    /// a corner of that cube is drawn in to the surface.
    pub fn point(&self, shares: DVec3) -> DVec3 {
        match *self {
            Self::Sphere { centre, radius } => centre + radius * shares.clamp_length_max(1.0),
            Self::Box(Cuboid { centre, axes, half }) => centre + axes * (half * shares),
        }
    }

    pub fn size(&self) -> f64 {
        match self {
            Self::Sphere { radius, .. } => 4.0 / 3.0 * PI * radius.powi(3),
            Self::Box(cuboid) => 8.0 * cuboid.half.element_product(),
        }
    }

    /// The most by which a linear function with this gradient rises, within the volume, above its
    /// value at `from`.
    pub fn rise(&self, from: DVec3, gradient: DVec3) -> f64 {
        let above_centre = match self {
            Self::Sphere { radius, .. } => radius * gradient.length(),
            Self::Box(cuboid) => cuboid.half.dot((cuboid.axes.transpose() * gradient).abs()),
        };
        gradient.dot(self.centre() - from) + above_centre
    }
}

/// Corner k of the cube from −1 to 1.
pub fn signs(k: usize) -> DVec3 {
    DVec3::from([1, 2, 4].map(|bit| if k & bit == 0 { -1.0 } else { 1.0 }))
}

/// The mean of (P − μ)(P − μ)ᵀ.
pub fn covariance(points: &[DVec3]) -> Option<DMat3> {
    let count = points.len() as f64;
    let mean = points.iter().sum::<DVec3>() / count;
    let square = |d: DVec3| DMat3::from_cols(d * d.x, d * d.y, d * d.z) / count;
    points.iter().map(|&point| square(point - mean)).reduce(|a, b| a + b)
}

/// A symmetric matrix's eigenvalues, the largest first, and its eigenvectors as a rotation's
/// columns. Each of Jacobi's rotations zeroes one element off the diagonal and spoils the others
/// a little less than the last did. Equal eigenvalues do it no harm.
pub fn eigen(mut matrix: DMat3) -> (DVec3, DMat3) {
    const SWEEPS: usize = 8;
    let mut vectors = DMat3::IDENTITY;
    for (p, q) in [(0, 1), (1, 2), (2, 0)].repeat(SWEEPS) {
        let (off, difference) = (matrix.col(p)[q], matrix.col(p)[p] - matrix.col(q)[q]);
        if off != 0.0 {
            let angle = (2.0 * off / difference).atan() / 2.0;
            let turn = DMat3::from_axis_angle(DVec3::AXES[3 - p - q], angle);
            (matrix, vectors) = (turn.transpose() * matrix * turn, vectors * turn);
        }
    }
    let mut order = [0, 1, 2];
    order.sort_by(|&i, &j| matrix.col(j)[j].total_cmp(&matrix.col(i)[i]));
    let [a, b, _] = order.map(|j| vectors.col(j));
    (order.map(|j| matrix.col(j)[j]).into(), DMat3::from_cols(a, b, a.cross(b)))
}
