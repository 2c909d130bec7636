//! More spherical products: the same formula as the torus's, given other curves.

use std::f32::consts::FRAC_1_SQRT_2;
use std::sync::LazyLock;

use glam::{Mat4, Vec2, Vec3, vec3};

use crate::chapters::ch17_torus::product::{Curve, spherical_product};
use crate::geometry::patches::Patches;
use crate::lesson::{Choice, Param, Settings, Supplement, choice};
use crate::scene::{Object, SPIN, Shape};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&PRODUCT],
    lesson: |settings| (settings.chosen(&PRODUCT) != Product::Off).then_some(super::create),
    ..Supplement::BLANK
};

choice! {
    pub enum Product {
        Off = "off", Sphere = "sphere", Cushion = "cushion", Star = "star", Disc = "disc",
    }
}

static PRODUCT: Param<Product> = Param::choice("product", Product::Off)
    .help("Replace the teapot by another surface made, like the torus, from two plane curves");

/// The chosen product, turned as the teapot would be.
pub fn object(settings: &Settings) -> Option<Object> {
    static SPHERE: LazyLock<Shape> = LazyLock::new(|| rounded(1.0, FRAC_1_SQRT_2));
    static CUSHION: LazyLock<Shape> = LazyLock::new(|| rounded(1.0, 2.5));
    // Every weight is 1, so these curves are polynomial.
    static STAR: LazyLock<Shape> = LazyLock::new(|| rounded(0.2, 1.0));
    static DISC: LazyLock<Shape> = LazyLock::new(disc);
    let product = settings.chosen(&PRODUCT);
    let (shape, scale) = match product {
        Product::Sphere => (&SPHERE, 0.7),
        Product::Cushion => (&CUSHION, 0.55),
        Product::Star => (&STAR, 0.8),
        Product::Disc => (&DISC, 0.8),
        Product::Off => return None,
    };
    let matrix =
        Mat4::from_rotation_z(settings.driven_angle(&SPIN)) * Mat4::from_scale(Vec3::splat(scale));
    Some(Object::new(product.name(), shape, matrix, vec3(0.9, 0.5, 0.1)))
}

/// Quadratic arcs from axis to axis, counter-clockwise from (0, −1). The middle point of each is
/// `reach` of the way to the corner of the square. With reach 1 and weight cos 45°, they are circular.
fn quarters(count: usize, reach: f32, weight: f32) -> Curve {
    let mut end = Vec2::NEG_Y;
    let mut points = vec![end.extend(1.0)];
    for _ in 0..count {
        let middle = reach * (end + end.perp());
        end = end.perp();
        points.extend([weight * middle.extend(1.0), end.extend(1.0)]);
    }
    Curve { degree: 2, step: 2, points }
}

/// A closed curve for the equator, and half of it for the meridian.
fn rounded(reach: f32, weight: f32) -> Shape {
    Shape::from([product(&quarters(4, reach, weight), &quarters(2, reach, weight))])
}

/// A disc from the Tower of Hanoi: a round rim, then two faces and a hole, which are ruled.
fn disc() -> Shape {
    let mut rim = quarters(2, 1.0, FRAC_1_SQRT_2);
    for point in &mut rim.points {
        *point = vec3(0.25 * point.x + point.z, 0.25 * point.y, point.z);
    }
    let corners = [[1.0, 0.25, 1.0], [0.2, 0.25, 1.0], [0.2, -0.25, 1.0], [1.0, -0.25, 1.0]];
    let faces = Curve { degree: 1, step: 1, points: corners.map(Vec3::from).to_vec() };
    Shape::from([rim, faces].map(|meridian| product(&Curve::unit_circle(), &meridian)))
}

fn product(equator: &Curve, meridian: &Curve) -> Patches {
    spherical_product(equator, meridian).expect("the curves are made of whole arcs")
}
