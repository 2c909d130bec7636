//! Projective mapping (19.8.6): any convex quadrangle of a picture in place of a rectangle.

use anyhow::{Result, ensure};
use glam::{Mat3, Vec2, Vec3};

use crate::lesson::{Param, Supplement};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&PROJECTIVE, &TAPER],
    adjust: |settings, setup| {
        if settings.on(&PROJECTIVE) {
            let taper = settings.real(&TAPER);
            let corners = [Vec2::ZERO, Vec2::X, Vec2::new(taper, 1.0), Vec2::new(1.0 - taper, 1.0)];
            setup
                .uniform("A", square_to(corners).expect("a taper under 0.5 leaves a trapezium"))
                .substitute("ch19_textures/coordinates.glsl", "ch19_textures/projective.glsl")
                .substitute("ch19_textures/paint.glsl", "ch19_textures/projective_paint.glsl");
        }
    },
    ..Supplement::BLANK
};

static PROJECTIVE: Param<bool> = Param::switch("projective", false)
    .help("Stretch a trapezium cut from each picture over its patch, by a projective mapping");
static TAPER: Param<f64> = Param::real("taper", [0.0, 0.45], 0.25)
    .help("With projective on: how much of the picture's bottom edge is cut off at each end");

/// The matrix A that takes (0, 0), (1, 0), (0, 1) and (1, 1) to these points, in homogeneous
/// coordinates.
pub fn square_to(corners: [Vec2; 4]) -> Result<Mat3> {
    let [r0, r1, r2, r3] = corners.map(|corner| corner.extend(1.0));
    // Solves w₁r₁ + w₂r₂ − w₃r₃ = r₀. With three points in line, the weights are 0 or not finite.
    let w = Mat3::from_cols(r1, r2, -r3).inverse() * r0;
    ensure!(w.is_finite() && w.cmpgt(Vec3::ZERO).all(), "the quadrangle is not convex");
    Ok(Mat3::from_cols(w.x * r1 - r0, w.y * r2 - r0, r0))
}
