//! The teapot that nearly every lesson shows, and how it turns.

use std::sync::LazyLock;

use glam::{Mat4, Vec3};

use super::object::{Object, Shape};
use super::stand_in::stand_in;
use crate::geometry;
use crate::lesson::{Action, Param, Settings};

pub static ANGLE: Param<f64> =
    Param::angle("angle").help("The teapot's turn about z at time 0, in degrees");
pub static SPIN: Param<bool> = Param::switch("spin", false)
    .help("Turn the teapot")
    .keys(&[(" ", Action::Cycle)])
    .drives(&ANGLE, 45.0);

/// The teapot is the first object of its scene.
pub const TEAPOT: usize = 0;

/// The book's scale for the teapot in chapters 15 and 16.
pub const SCALE: f32 = 0.33;

/// The white teapot, scaled and turned as far as it has spun; or the user's model in its place.
#[doc(alias = "ConstructMyTeapot", alias = "SetupModelMatrix", alias = "SetupTeapotMatrix")]
pub fn teapot(settings: &Settings, scale: f32) -> Object {
    static SHAPE: LazyLock<Shape> = LazyLock::new(|| Shape::from([geometry::teapot::teapot()]));
    let turn = Mat4::from_rotation_z(settings.driven_angle(&SPIN));
    if let Some(model) = stand_in(settings) {
        return Object::new("model", &model.shape, turn * model.matrix, Vec3::ONE);
    }
    // The familiar data is Newell's pot squashed to 3/4 of its height. This undoes that.
    let stretch = Vec3::new(1.0, 1.0, 4.0 / 3.0);
    // Lowered by 0.6, the pot has its middle at about the origin.
    let matrix = turn
        * Mat4::from_translation(Vec3::new(0.0, 0.0, -0.6))
        * Mat4::from_scale(scale * stretch);
    Object::new("teapot", &SHAPE, matrix, Vec3::ONE)
}
