//! The spherical product of two rational curves, which turns a circle and a profile into a
//! surface of revolution.

use std::f32::consts::PI;

use anyhow::{Context, Result};
use glam::{Vec2, Vec3};

use crate::geometry::patches::{Grid, Layout, Patches};

/// A plane curve made of rational Bézier arcs. A point is (wx, wy, w).
pub struct Curve {
    pub degree: usize,
    /// Points from one arc to the next: the degree if arcs share their ends, one more if not.
    pub step: usize,
    pub points: Vec<Vec3>,
}

impl Curve {
    /// Three arcs of 120°, counter-clockwise from 60°. An arc's middle point is where its end
    /// tangents meet, with weight cos 60°. No polynomial curve is exactly an arc.
    #[doc(alias = "UnitCircle")]
    pub fn unit_circle() -> Self {
        let h = 3.0_f32.sqrt() / 2.0;
        let points = [
            [0.5, h, 1.0],
            [-0.5, h, 0.5],
            [-1.0, 0.0, 1.0],
            [-0.5, -h, 0.5],
            [0.5, -h, 1.0],
            [1.0, 0.0, 0.5],
            [0.5, h, 1.0],
        ];
        Self { degree: 2, step: 2, points: points.map(Vec3::from).to_vec() }
    }

    /// The same circle in more arcs, from 0°. At one tessellation level, it comes out rounder.
    pub fn circle_of(arcs: usize) -> Self {
        let half = PI / arcs as f32;
        // An arc's middle point lies at 1 / cos(half) from the centre, with the weight cos(half).
        let point = |i: usize| {
            let weight = if i.is_multiple_of(2) { 1.0 } else { half.cos() };
            Vec2::from_angle(half * (i % (2 * arcs)) as f32).extend(weight)
        };
        Self { degree: 2, step: 2, points: (0..=2 * arcs).map(point).collect() }
    }

    fn arcs(&self) -> Result<usize> {
        let beyond_first = self.points.len().checked_sub(self.degree + 1);
        let whole = beyond_first.filter(|&extra| self.step > 0 && extra % self.step == 0);
        let extra =
            whole.with_context(|| format!("{} points make no whole arcs", self.points.len()))?;
        Ok(extra / self.step + 1)
    }
}

/// The surface p(u, v) = (xₑ(u)·xₘ(v), yₑ(u)·xₘ(v), yₘ(v)), whose control points come from the
/// curves' by the same formula. They form one grid, from which the patches are cut by strides.
#[doc(alias = "EnterRSphericalProduct")]
pub fn spherical_product(equator: &Curve, meridian: &Curve) -> Result<Patches> {
    let mut coordinates = Vec::new();
    for e in &equator.points {
        for m in &meridian.points {
            coordinates.extend([e.x * m.x, e.y * m.x, e.z * m.y, e.z * m.z]);
        }
    }
    let (stride_u, stride_v) = (4 * meridian.points.len(), 4);
    let grid = Grid {
        np: equator.arcs()?,
        nq: meridian.arcs()?,
        stride_p: stride_u * equator.step,
        stride_q: stride_v * meridian.step,
        stride_u,
        stride_v,
    };
    Patches::new([equator.degree, meridian.degree], 4, coordinates, Layout::Strided(grid))
}

/// Nine patches around the z axis: a tube of radius `tube` along a circle of radius `centre_line`.
#[doc(alias = "EnterTorus")]
pub fn torus(centre_line: f32, tube: f32) -> Patches {
    let mut meridian = Curve::unit_circle();
    for point in &mut meridian.points {
        // A homogeneous point moves by the offset times its weight.
        *point = Vec3::new(tube * point.x + centre_line * point.z, tube * point.y, point.z);
    }
    spherical_product(&Curve::unit_circle(), &meridian).expect("two circles make a torus")
}
