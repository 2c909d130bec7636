//! The topic `infinity`: x and y stay as they are while w falls to 0, and the point runs away.

use glam::{Vec2, Vec3};

use super::layout::Layout;
use super::params::W;
use super::plane::{self, Plane};
use super::projective::{Meaning, meaning};
use super::{readout, space};
use crate::foundations::diagram::Viewport;
use crate::lesson::Settings;
use crate::lesson::sketch::{Pos2, Sketch, ink, vec2};

const XY: Vec2 = Vec2::new(0.6, 0.6);

/// Values of w on the way down, each with its name.
const HALVINGS: [(f32, &str); 4] = [(1.0, "1"), (0.5, "1/2"), (0.25, "1/4"), (0.125, "1/8")];

fn point(settings: &Settings) -> Vec3 {
    XY.extend(settings.real(&W))
}

pub fn viewport(settings: &Settings, layout: &Layout) -> Viewport {
    space::viewport(settings, layout, 20.0)
}

pub fn plane(layout: &Layout) -> Plane {
    Plane::new(layout.small, Vec2::new(2.2, 1.6), 4.2)
}

pub fn handle_at(settings: &Settings, layout: &Layout, cursor: Pos2) -> Option<usize> {
    viewport(settings, layout).touches(point(settings), cursor).then_some(0)
}

/// Only w follows the mouse.
pub fn drag(settings: &mut Settings, layout: &Layout, cursor: Pos2) {
    let moved = viewport(settings, layout).dragged(point(settings), cursor);
    settings.set_rounded(&W, moved.z, 2);
}

pub fn draw(sketch: &Sketch, settings: &Settings, layout: &Layout) {
    let p = point(settings);

    let viewport = viewport(settings, layout);
    let pen = viewport.pen(sketch);
    let landings = HALVINGS.map(|(w, _)| space::landing(XY.extend(w)));
    for place in landings.into_iter().flatten() {
        pen.line([Vec3::ZERO, place], 1.2, ink::GOLD.gamma_multiply(0.45));
    }
    pen.line([XY.extend(0.0), XY.extend(1.0)], 1.5, ink::RED.gamma_multiply(0.7));
    space::draw_multiples(&pen, p, 3.0, ink::GOLD);
    pen.arrow(Vec3::ZERO, (3.0 * XY).extend(0.0), 2.5, ink::VIOLET, "");
    pen.label((3.0 * XY).extend(0.0), vec2(4.0, 22.0), ink::VIOLET, "w = 0");
    space::draw_plane(&pen);
    pen.line([Vec3::Z, (8.0 * XY).extend(1.0)], 1.2, ink::QUIET.gamma_multiply(0.6));
    for place in landings.into_iter().flatten() {
        pen.dot(place, ink::QUIET, "");
    }
    space::draw_landing(&pen, p, ink::GOLD);
    pen.dot(p, ink::RED, "");
    pen.label(p, vec2(if p.z < 0.0 { 16.0 } else { -16.0 }, -18.0), ink::RED, "p");
    pen.handle(p, ink::RED);

    let plane = plane(layout);
    let pen = plane.paper(sketch);
    plane.draw_axes(&pen);
    pen.line([-12.0, 12.0].map(|far| (far * XY).extend(1.0)), 1.2, ink::QUIET.gamma_multiply(0.6));
    for (w, name) in HALVINGS {
        pen.dot((XY / w).extend(1.0), ink::QUIET, "");
        pen.label((XY / w).extend(1.0), vec2(33.0, 10.0), ink::QUIET, &format!("w={name}"));
    }
    plane.draw_point(&pen, p, ink::GOLD, "p");

    let heading = "As w falls to 0, the point runs off to infinity";
    layout.titles(sketch, heading, [space::CAPTION, plane::CAPTION]);
    explain(sketch, layout, p);
}

fn explain(sketch: &Sketch, layout: &Layout, p: Vec3) {
    let [mut table, mut now, mut words] = layout.columns(sketch);
    table.say(ink::QUIET, "Half the w, twice as far");
    for (w, name) in HALVINGS {
        table.code(ink::TEXT, format!("w = {name:5}{}", readout::divided(XY.extend(w))));
    }
    table.code(ink::VIOLET, format!("w = {:5}{}", "0", readout::divided(XY.extend(0.0))));

    now.say(ink::QUIET, "The triple (x, y, w)").vector(ink::RED, "p", p);
    now.say(ink::QUIET, "Its place (x/w, y/w)").code(ink::GOLD, readout::divided(p));

    let verdict = match meaning(p) {
        Meaning::Place(_) if p.z > 0.0 => {
            "The flatter the line lies,\nthe further away it meets\nthe plane."
        }
        Meaning::Place(_) => "Past w = 0 the point comes back\nfrom the opposite side.",
        _ => "The line never meets the plane.\n(x, y, 0) is a direction,\nor a point at infinity.",
    };
    words.say(ink::GOLD, verdict).say(ink::QUIET, "Drag p down, or press 0.");
}
