//! The model matrix: four moves in an order of the user's choice, replayed from either end.

use glam::{Mat4, Vec3};

use super::controls::{self as set, vector};
use super::matrices::shear;
use crate::lesson::{Choice, Settings};

/// The moves' letters as the product is written, each with how much of it has been made.
pub fn moves(settings: &Settings) -> impl Iterator<Item = (char, f32)> {
    let (replay, is_fixed) =
        (settings.real(&set::REPLAY), settings.chosen(&set::FRAME).name() == "fixed");
    settings.chosen(&set::ORDER).name().chars().enumerate().map(move |(place, letter)| {
        // A factor added on the left acts along the world's axes, one on the right along the object's.
        let turn = if is_fixed { 3 - place } else { place };
        (letter, (replay - turn as f32).clamp(0.0, 1.0))
    })
}

pub fn name(letter: char) -> &'static str {
    match letter {
        't' => "translate",
        'r' => "rotate",
        's' => "scale",
        _ => "shear",
    }
}

/// The product so far. An `amount` under 1 weakens every move towards the identity.
pub fn matrix(settings: &Settings, amount: f32) -> Mat4 {
    moves(settings).map(|(letter, share)| partly(settings, letter, amount * share)).product()
}

fn partly(settings: &Settings, letter: char, share: f32) -> Mat4 {
    match letter {
        't' => Mat4::from_translation(share * vector(settings, &set::TRANSLATE)),
        'r' => {
            let axis = [Vec3::Z, Vec3::X, Vec3::Y][settings.chosen(&set::AXIS).index() as usize];
            Mat4::from_axis_angle(axis, share * settings.real(&set::ROTATE).to_radians())
        }
        's' => Mat4::from_scale(Vec3::ONE.lerp(vector(settings, &set::SCALE), share)),
        _ => shear(share * settings.real(&set::SHEAR)),
    }
}

/// Swaps the move at this place with the one on its right, and the last with the first.
pub fn swap(settings: &mut Settings, place: usize) {
    let mut letters = settings.chosen(&set::ORDER).name().as_bytes().to_vec();
    letters.swap(place, (place + 1) % 4);
    let mut orders = set::ORDER.values().into_iter().flatten();
    if let Some(index) = orders.position(|order| order.as_bytes() == letters) {
        settings.set_value(&set::ORDER, index as f64);
    }
}
