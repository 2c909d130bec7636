//! The user's own model, standing where the teapot would.

use glam::{Mat3, Mat4, Vec3};

use super::object::Shape;
use crate::lesson::{Settings, UP, Up};

/// The size of the teapot, which the model is scaled to fit.
const MOST_RADIUS: f32 = 1.1;
const MOST_HALF_HEIGHT: f32 = 0.65;

/// A model turned upright, scaled to fit, and centred on the origin.
pub struct StandIn {
    pub shape: Shape,
    pub matrix: Mat4,
    /// Its greatest distance from the z axis.
    pub radius: f32,
    pub half_height: f32,
}

pub fn stand_in(settings: &Settings) -> Option<StandIn> {
    let model = settings.assets.model()?;
    let up = match settings.chosen(&UP) {
        Up::Auto => model.up,
        Up::X => 0,
        Up::Y => 1,
        Up::Z => 2,
    };
    // A quarter turn takes the axis to z. Swapping two axes would mirror the model instead.
    let upright = match up {
        0 => Mat3::from_cols(Vec3::Z, Vec3::Y, Vec3::NEG_X),
        1 => Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::NEG_Y),
        _ => Mat3::IDENTITY,
    };
    let (radius, half_height) = (model.radii[up], model.half_size[up]);
    let scale = (MOST_RADIUS / radius).min(MOST_HALF_HEIGHT / half_height);
    Some(StandIn {
        shape: model.shape.clone(),
        matrix: Mat4::from_mat3(upright * scale),
        radius: scale * radius,
        half_height: scale * half_height,
    })
}
