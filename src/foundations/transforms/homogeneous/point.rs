//! The topic `point`: a point of the plane is a whole line through the origin of space.

use glam::{Vec2, Vec3};

use super::layout::Layout;
use super::params::{MULTIPLE, POINT};
use super::plane::{self, Plane};
use super::projective::{Meaning, meaning};
use super::{readout, space};
use crate::foundations::diagram::Viewport;
use crate::lesson::Settings;
use crate::lesson::sketch::{Color32, Pos2, Sketch, ink, vec2};

fn point(settings: &Settings) -> Vec3 {
    Vec3::from(POINT.each_ref().map(|param| settings.real(param)))
}

pub fn viewport(settings: &Settings, layout: &Layout) -> Viewport {
    space::viewport(settings, layout, 20.0)
}

pub fn handle_at(settings: &Settings, layout: &Layout, cursor: Pos2) -> Option<usize> {
    viewport(settings, layout).touches(point(settings), cursor).then_some(0)
}

pub fn drag(settings: &mut Settings, layout: &Layout, cursor: Pos2) {
    let moved = viewport(settings, layout).dragged(point(settings), cursor);
    for (param, value) in POINT.iter().zip(moved.to_array()) {
        settings.set_rounded(param, value, 2);
    }
}

pub fn draw(sketch: &Sketch, settings: &Settings, layout: &Layout) {
    let (p, k) = (point(settings), settings.real(&MULTIPLE));
    let multiples =
        [("p", p, ink::RED), ("k·p", k * p, ink::GREEN), ("-p/3", -p / 3.0, ink::VIOLET)];

    let viewport = viewport(settings, layout);
    let pen = viewport.pen(sketch);
    space::draw_multiples(&pen, p, 3.0, ink::GOLD);
    space::draw_plane(&pen);
    // The part of the line above the plane is drawn again, since the plane does not veil it.
    if let Some(place) = space::landing(p) {
        pen.line([place, 4.5 * place.normalize()], 3.0, ink::GOLD);
    }
    space::draw_landing(&pen, p, ink::GOLD);
    for (name, multiple, ink) in multiples {
        pen.dot(multiple, ink, "");
        pen.label(multiple, vec2(-14.0 - 2.0 * name.len() as f32, -18.0), ink, name);
    }
    pen.handle(p, ink::RED);

    let plane = Plane::new(layout.small, Vec2::ZERO, 2.5);
    let pen = plane.paper(sketch);
    plane.draw_axes(&pen);
    plane.draw_point(&pen, p, ink::GOLD, &readout::divided(p));

    layout.titles(sketch, "A point is a line through the origin", [space::CAPTION, plane::CAPTION]);
    explain(sketch, layout, k, multiples);
}

fn explain(sketch: &Sketch, layout: &Layout, k: f32, multiples: [(&str, Vec3, Color32); 3]) {
    let [mut triples, mut places, mut words] = layout.columns(sketch);
    triples.say(ink::QUIET, format!("Multiples of p, with k = {}", readout::number(k)));
    triples.code(ink::QUIET, "          x      y      w");
    places.say(ink::QUIET, "Each divided by its own w").code(ink::QUIET, "( x/w,  y/w)");
    for (name, multiple, ink) in multiples {
        triples.vector(ink, &format!("{name:4}"), multiple);
        places.code(ink, readout::divided(multiple));
    }
    let (_, p, _) = multiples[0];
    let verdict = match meaning(p) {
        Meaning::Place(_) => {
            "The multiples of p form a line,\nwhich pierces the plane once.\nAll but 0·p stand for that place."
        }
        Meaning::Direction(_) => {
            "With w = 0 the line is parallel\nto the plane, and never meets it:\np is a point at infinity."
        }
        Meaning::Nothing => "(0, 0, 0) picks out no line,\nso it stands for no point.",
    };
    words.say(ink::GOLD, verdict).say(ink::QUIET, "Drag p, or drag beside it to orbit.");
}
