//! GLU's NURBS: rational B-splines, cut into segments and quads on the CPU.

use glam::{Vec3, Vec4};

use super::glu::{primitive, routine, strips, vertex};
use crate::gl::legacy::{Call, LINE_STRIP};

/// Cox and de Boor's recursion.
fn basis(knots: &[f32], i: usize, degree: usize, u: f32) -> f32 {
    if degree == 0 {
        let (span, end) = (knots[i]..knots[i + 1], knots[knots.len() - 1]);
        // The last span includes its end.
        return (span.contains(&u) || (u == end && span.end == end && !span.is_empty())).into();
    }
    let ramp = |from: f32, to: f32| if from == to { 0.0 } else { (u - from) / (to - from) };
    ramp(knots[i], knots[i + degree]) * basis(knots, i, degree - 1, u)
        + ramp(knots[i + degree + 1], knots[i + 1]) * basis(knots, i + 1, degree - 1, u)
}

/// Knots run from 0 to 1, and points are homogeneous: (wx, wy, wz, w).
pub struct Spline<'a> {
    pub knots: &'a [f32],
    pub points: &'a [Vec4],
}

impl Spline<'_> {
    pub fn at(&self, u: f32) -> Vec4 {
        let degree = self.knots.len() - self.points.len() - 1;
        let term = |i: usize| basis(self.knots, i, degree, u) * self.points[i];
        (0..self.points.len()).map(term).sum()
    }
}

pub fn projected(point: Vec4) -> Vec3 {
    point.truncate() / point.w
}

#[doc(alias = "gluNurbsCurve")]
pub fn curve(spline: &Spline, steps: i32) -> Call {
    let points = (0..=steps).map(|i| vertex(projected(spline.at(i as f32 / steps as f32))));
    let name = format!("gluNurbsCurve(nurbs, {}, knots, 4, points, ...)", spline.knots.len());
    routine(name, [primitive(LINE_STRIP, points)])
}

/// A tensor product: each row is a curve in u, and their points at u make a curve in v.
#[doc(alias = "gluNurbsSurface")]
pub fn surface(rows: &[Spline], knots: &[f32], steps: i32) -> Call {
    let at = |u: f32, v: f32| {
        let points: Vec<_> = rows.iter().map(|row| row.at(u.clamp(0.0, 1.0))).collect();
        projected(Spline { knots, points: &points }.at(v.clamp(0.0, 1.0)))
    };
    strips("gluNurbsSurface(nurbs, ..., GL_MAP2_VERTEX_4)", [steps, steps / 2], |u, v| {
        const STEP: f32 = 2e-3;
        let (along_u, along_v) =
            (at(u + STEP, v) - at(u - STEP, v), at(u, v + STEP) - at(u, v - STEP));
        [at(u, v), along_v.cross(along_u).normalize_or_zero()]
    })
}
