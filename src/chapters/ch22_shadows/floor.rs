//! A round plinth for shadows to fall on. The book has no floor.

use std::f32::consts::FRAC_1_SQRT_2;
use std::sync::LazyLock;

use glam::{Mat4, Vec3};

use crate::chapters::ch17_torus::product::{Curve, spherical_product};
use crate::chapters::ch18_lighting::materials::Material;
use crate::lesson::Param;
use crate::scene::{Object, Shape};

pub static FLOOR: Param<bool> =
    Param::switch("floor", false).help("Stand the scene on a plinth").opening(true);

const COLOUR: Vec3 = Vec3::new(0.62, 0.6, 0.56);

/// Wide enough for the mirror, and deep enough to hide the mirror's foot.
const RADIUS: f32 = 2.1;
const BASE: f32 = -1.02;

/// So many that the rim looks round even when it fills a large screen.
const ARCS: usize = 16;

/// The radius of a sphere about the origin that holds the plinth.
pub const REACH: f32 = 2.35;

/// The plinth, with its top at height `top`.
pub fn object(top: f32) -> Object {
    static SHAPE: LazyLock<Shape> = LazyLock::new(|| {
        // Up the side, round the edge, and in to the axis; the top is at 0 and the base at −1.
        let (edge, drop, w) = (RADIUS - 0.05, -0.12, FRAC_1_SQRT_2);
        let points = [
            [RADIUS, -1.0, 1.0],
            [RADIUS, -0.5, 1.0],
            [RADIUS, drop, 1.0],
            [RADIUS * w, 0.0, w],
            [edge, 0.0, 1.0],
            [edge / 2.0, 0.0, 1.0],
            [0.0, 0.0, 1.0],
        ];
        let meridian = Curve { degree: 2, step: 2, points: points.map(Vec3::from).to_vec() };
        Shape::from([spherical_product(&Curve::circle_of(ARCS), &meridian)
            .expect("seven points make three arcs")])
    });
    let matrix =
        Mat4::from_translation(Vec3::Z * top) * Mat4::from_scale(Vec3::new(1.0, 1.0, top - BASE));
    Object { is_scenery: true, ..Object::new("floor", &SHAPE, matrix, COLOUR) }
}

pub fn material() -> Material {
    Material::new(COLOUR, Vec3::splat(0.05), 30.0, 1.0, 1.0)
}
