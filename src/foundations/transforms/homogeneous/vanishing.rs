//! The topic `vanishing`: perspective changes w, and so brings a point at infinity into the picture.

use glam::{Mat3, Vec2, Vec3};

use super::layout::Layout;
use super::parallels::{self, LINES};
use super::params::TILT;
use super::plane::{self, Plane};
use super::projective::{DISTANCE, Meaning, meaning, meet, perspective, point_at};
use super::readout;
use crate::foundations::diagram::Pen;
use crate::lesson::Settings;
use crate::lesson::sketch::{Color32, Sketch, ink, vec2};

/// The floor is drawn from this y, which is in front of the camera however it tilts...
const NEAREST: f32 = 1.0 - DISTANCE;
/// ...to this one, which is within a pixel of the horizon.
const FARTHEST: f32 = 3000.0;

/// The camera's picture is a plane too, with a w of its own.
pub fn picture(layout: &Layout) -> Plane {
    Plane::new(layout.large, Vec2::new(0.0, 0.5), 3.7)
}

pub fn draw(sketch: &Sketch, settings: &Settings, layout: &Layout) {
    let lines @ [l, m] = parallels::lines(settings);
    let matrix = perspective(settings.real(&TILT).to_radians());
    let meeting = meet(l, m);
    // The lines may cross behind the camera, where the matrix changes the sign of w.
    let is_behind = meeting.z * (matrix * meeting).z < 0.0;

    let picture = picture(layout);
    let pen = picture.viewport.pen(sketch);
    draw_floor(&picture, &pen, matrix);
    for ((line, (name, ink)), side) in lines.into_iter().zip(LINES).zip([-38.0, 34.0]) {
        pen.line([NEAREST, FARTHEST].map(|y| seen(matrix, point_at(line, y))), 3.5, ink);
        pen.label(seen(matrix, point_at(line, -1.0)), vec2(side, 0.0), ink, name);
    }
    if !is_behind {
        picture.draw_point(&pen, matrix * meeting, ink::GOLD, &readout::divided(matrix * meeting));
    }

    let plane = Plane::new(layout.small, Vec2::ZERO, 3.8);
    parallels::draw_from_above(&plane, &plane.paper(sketch), lines);

    let heading = "Perspective turns a direction into a vanishing point";
    layout.titles(sketch, heading, ["Through a tilted camera", plane::CAPTION]);
    explain(sketch, layout, matrix, meeting, is_behind);
}

/// Where the camera sees a point that is in front of it: the matrix, then the divide by w.
fn seen(matrix: Mat3, point: Vec3) -> Vec3 {
    let image = matrix * point;
    image / image.z
}

/// The plane as a chequered floor that fades into the distance, and its horizon.
fn draw_floor(picture: &Plane, pen: &Pen, matrix: Mat3) {
    const SQUARES: i32 = 24;
    let (low, high) = (picture.low, picture.high);
    // All directions (x, y, 0) land at one height. Looking straight down, they stay at infinity.
    let horizon = match meaning(matrix * Vec3::Y) {
        Meaning::Place(place) => place.y.min(high.y),
        _ => high.y,
    };
    let skyline = [high.x, low.x].map(|x| Vec3::new(x, horizon, 1.0));
    let bottom = [low.x, high.x].map(|x| Vec3::new(x, low.y, 1.0));
    pen.polygon(bottom.into_iter().chain(skyline), plane::PAPER);

    for y in NEAREST as i32..SQUARES {
        for x in (-SQUARES..SQUARES).filter(|x| (x + y) % 2 == 0) {
            let corner = Vec2::new(x as f32, y as f32);
            let fade = (1.0 - corner.length() / SQUARES as f32).max(0.0);
            let corners = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y]
                .map(|step| seen(matrix, (corner + step).extend(1.0)));
            pen.polygon(corners, Color32::from_rgb(60, 80, 116).gamma_multiply(fade * fade));
        }
    }
    if horizon < high.y {
        pen.line(skyline, 1.5, ink::BLUE);
        pen.label(skyline[1], vec2(56.0, 16.0), ink::BLUE, "the horizon");
    }
}

fn explain(sketch: &Sketch, layout: &Layout, matrix: Mat3, meeting: Vec3, is_behind: bool) {
    let [mut camera, mut product, mut words] = layout.columns(sketch);
    camera.say(ink::QUIET, "The camera's matrix H").matrix(matrix);
    camera.say(ink::QUIET, "Its last row adds some of y to w,\nso what is far is divided by more.");

    let image = matrix * meeting;
    product
        .say(ink::QUIET, "The lines meet at q = L × M")
        .code(ink::QUIET, "         x      y      w");
    product.vector(ink::TEXT, "q  ", meeting).vector(ink::GOLD, "H·q", image);
    product.say(ink::QUIET, "H·q divided by its w").code(ink::GOLD, readout::divided(image));

    let verdict = match (meaning(meeting), meaning(image)) {
        (Meaning::Nothing, _) => "L and M are the same line,\nso no one point is singled out.",
        (Meaning::Direction(_), Meaning::Place(_)) => {
            "The w of q is 0, but that of H·q\nis not. So q appears in the picture:\nthe vanishing point."
        }
        (Meaning::Direction(_), _) => {
            "Looking straight down, w stays 0,\nand parallel lines look parallel."
        }
        _ if is_behind => "The lines are not parallel,\nand cross behind the camera.",
        _ => "The lines are not parallel, so they\ncross before the horizon.",
    };
    words.say(ink::GOLD, verdict).say(ink::QUIET, "Try the sliders tilt, slope and gap.");
}
