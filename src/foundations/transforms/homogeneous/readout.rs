//! Numbers and points, as the diagrams print them.

use glam::{Vec2, Vec3};

use super::projective::{Meaning, meaning};

/// To two decimals. A quotient by a tiny w would not fit, and gets a power of ten.
pub fn number(value: f32) -> String {
    match value.abs() {
        // Adding zero turns −0 into 0.
        ..1000.0 => format!("{:.2}", (value * 100.0).round() / 100.0 + 0.0),
        _ => format!("{value:.1e}"),
    }
}

/// The result of the divide by w.
pub fn divided(point: Vec3) -> String {
    match meaning(point) {
        Meaning::Place(Vec2 { x, y }) => format!("({}, {})", number(x), number(y)),
        Meaning::Direction(_) => "at infinity".to_owned(),
        Meaning::Nothing => "no point".to_owned(),
    }
}
