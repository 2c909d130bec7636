//! The model matrix: four moves in an order of the user's choice, replayed from either end.

use glam::{Mat4, Vec3};

use super::matrices::shear;
use super::params::{self, Axis, ORDER, Order, ReplayFrame, vector};
use crate::lesson::{Choice, Settings, choice};

choice! {
    pub enum Move { Translate = "translate", Rotate = "rotate", Scale = "scale", Shear = "shear" }
}

/// The moves as the product is written. An order's name spells them, a letter for each.
fn sequence(order: Order) -> Vec<Move> {
    let of_letter = |letter| match letter {
        't' => Move::Translate,
        'r' => Move::Rotate,
        's' => Move::Scale,
        _ => Move::Shear,
    };
    order.name().chars().map(of_letter).collect()
}

/// The chosen order's moves, each with how much of it has been made.
pub fn moves(settings: &Settings) -> impl Iterator<Item = (Move, f32)> {
    let is_fixed = settings.chosen(&params::FRAME) == ReplayFrame::Fixed;
    sequence(settings.chosen(&ORDER)).into_iter().enumerate().map(move |(place, kind)| {
        // A factor added on the left acts along the world's axes, one on the right along the object's.
        let turn = if is_fixed { 3 - place } else { place };
        (kind, (settings.real(&params::REPLAY) - turn as f32).clamp(0.0, 1.0))
    })
}

/// The product so far. An `amount` under 1 weakens every move towards the identity.
pub fn matrix(settings: &Settings, amount: f32) -> Mat4 {
    moves(settings).map(|(kind, share)| partly(settings, kind, amount * share)).product()
}

fn partly(settings: &Settings, kind: Move, share: f32) -> Mat4 {
    match kind {
        Move::Translate => Mat4::from_translation(share * vector(settings, &params::TRANSLATE)),
        Move::Rotate => {
            let axis = match settings.chosen(&params::AXIS) {
                Axis::X => Vec3::X,
                Axis::Y => Vec3::Y,
                Axis::Z => Vec3::Z,
            };
            Mat4::from_axis_angle(axis, share * settings.real(&params::ROTATE).to_radians())
        }
        Move::Scale => Mat4::from_scale(Vec3::ONE.lerp(vector(settings, &params::SCALE), share)),
        Move::Shear => shear(share * settings.real(&params::SHEAR)),
    }
}

/// Swaps the move at this place with the one on its right, and the last with the first.
pub fn swap(settings: &mut Settings, place: usize) {
    let mut moves = sequence(settings.chosen(&ORDER));
    moves.swap(place, (place + 1) % 4);
    if let Some(&order) = Order::ALL.iter().find(|&&order| sequence(order) == moves) {
        settings.set(&ORDER, order);
    }
}
