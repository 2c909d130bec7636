//! The picture of the space (x, y, w), with w up and a round piece of the plane w = 1 in it.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::{Mat4, Vec2, Vec3};

use super::layout::Layout;
use super::projective::{Meaning, meaning};
use crate::foundations::diagram::{Pen, Viewport};
use crate::lesson::Settings;
use crate::lesson::sketch::{Color32, ink, vec2};

pub const CAPTION: &str = "The space (x, y, w)";

/// Of the piece of the plane that is drawn.
const RADIUS: f32 = 2.5;

/// The mouse orbits it. `degrees` turns the figure about w, to show its best side at the start.
pub fn viewport(settings: &Settings, layout: &Layout, degrees: f32) -> Viewport {
    // A viewport has y up, so w is turned there. It is drawn longer too, or the plane would hide
    // the origin. Lines and planes stay straight under that.
    let fit = Mat4::from_rotation_x(-FRAC_PI_2)
        * Mat4::from_rotation_z(degrees.to_radians())
        * Mat4::from_scale(0.64 * Vec3::new(1.0, 1.0, 1.8))
        * Mat4::from_translation(-0.68 * Vec3::Z);
    Viewport::new(settings, layout.page, layout.large, fit)
}

/// The axes and the plane, which is translucent. Draw what lies under it first, and the rest after.
pub fn draw_plane(pen: &Pen) {
    pen.arrow(Vec3::ZERO, 2.0 * Vec3::X, 1.5, ink::QUIET, "x");
    pen.arrow(Vec3::ZERO, 2.0 * Vec3::Y, 1.5, ink::QUIET, "y");
    pen.line([Vec3::ZERO, Vec3::Z], 1.5, ink::QUIET);

    let rim = |angle: f32| (RADIUS * Vec2::from_angle(angle)).extend(1.0);
    let glass = Color32::from_rgb(52, 76, 116).gamma_multiply(0.45);
    pen.polygon((0..72).map(|step| rim(TAU * step as f32 / 72.0)), glass);
    for offset in (-2..=2).map(|offset| offset as f32) {
        for line in [Vec3::new(1.0, 0.0, offset), Vec3::new(0.0, 1.0, offset)] {
            pen.line(chord(line), 1.0, ink::BLUE.gamma_multiply(0.28));
        }
    }
    pen.ring(rim, 1.5, ink::BLUE.gamma_multiply(0.7));

    pen.arrow(Vec3::Z, 1.9 * Vec3::Z, 1.5, ink::QUIET, "w");
    pen.label(Vec3::Z, vec2(-140.0, -76.0), ink::BLUE, "the plane w = 1");
    pen.dot(Vec3::ZERO, ink::TEXT, "");
}

/// The ends of the part of a line that crosses the drawn piece of the plane.
pub fn chord(line: Vec3) -> [Vec3; 2] {
    let (normal, length) = line.truncate().normalize_and_length();
    let nearest = -line.z / length * normal;
    let half = (RADIUS * RADIUS - nearest.length_squared()).max(0.0).sqrt() * normal.perp();
    [nearest - half, nearest + half].map(|end| end.extend(1.0))
}

/// The line of all the multiples of a triple. (0, 0, 0) has none.
pub fn draw_multiples(pen: &Pen, point: Vec3, width: f32, ink: Color32) {
    if let Some(along) = point.try_normalize() {
        pen.line([-4.5 * along, 4.5 * along], width, ink);
    }
}

/// Where that line pierces the plane, if it does so within the drawn piece.
pub fn landing(point: Vec3) -> Option<Vec3> {
    match meaning(point) {
        Meaning::Place(place) if place.length() <= RADIUS => Some(place.extend(1.0)),
        _ => None,
    }
}

/// A dot at that place, in a small ring that lies in the plane.
pub fn draw_landing(pen: &Pen, point: Vec3, ink: Color32) {
    if let Some(place) = landing(point) {
        pen.ring(|angle| place + 0.2 * Vec2::from_angle(angle).extend(0.0), 2.0, ink);
        pen.dot(place, ink, "");
    }
}
