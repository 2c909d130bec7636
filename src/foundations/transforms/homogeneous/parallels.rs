//! The topic `parallels`: a line of the plane is a plane through the origin, and two always meet.

use glam::{Vec2, Vec3};

use super::layout::Layout;
use super::params::{CONVERGE, GAP, SLOPE};
use super::plane::{self, Plane};
use super::projective::{Meaning, meaning, meet, point_at};
use super::{readout, space};
use crate::foundations::diagram::Pen;
use crate::lesson::Settings;
use crate::lesson::sketch::{Color32, Sketch, ink, vec2};

/// The two lines' names and inks.
pub const LINES: [(&str, Color32); 2] = [("L", ink::RED), ("M", ink::GREEN)];

/// The line x = slope·y + offset is the triple (1, −slope, −offset).
pub fn lines(settings: &Settings) -> [Vec3; 2] {
    let (slope, half_gap) = (settings.real(&SLOPE), settings.real(&GAP) / 2.0);
    [Vec3::new(1.0, -slope, half_gap), Vec3::new(1.0, settings.real(&CONVERGE) - slope, -half_gap)]
}

pub fn draw(sketch: &Sketch, settings: &Settings, layout: &Layout) {
    let lines @ [l, m] = lines(settings);
    let viewport = space::viewport(settings, layout, -52.0);
    draw_in_space(&viewport.pen(sketch), lines);

    let plane = Plane::new(layout.small, Vec2::ZERO, 3.8);
    let pen = plane.paper(sketch);
    draw_from_above(&plane, &pen, lines);

    let heading = match meaning(meet(l, m)) {
        Meaning::Direction(_) => "Parallel lines meet at infinity",
        _ => "Two lines meet at their cross product",
    };
    layout.titles(sketch, heading, [space::CAPTION, plane::CAPTION]);
    explain(sketch, layout, lines);
}

fn draw_in_space(pen: &Pen, lines @ [l, m]: [Vec3; 2]) {
    // Of each plane, the piece from the line at w = 1 down to its parallel through the origin.
    for (line, (_, ink)) in lines.into_iter().zip(LINES) {
        let [start, end] = space::chord(line);
        let half = (end - start) / 2.0;
        pen.polygon([start, end, half, -half], ink.gamma_multiply(0.2));
        for side in [[end, half], [half, -half], [-half, start]] {
            pen.line(side, 1.2, ink.gamma_multiply(0.6));
        }
    }
    let meeting = meet(l, m);
    space::draw_multiples(pen, meeting, 1.5, ink::GOLD.gamma_multiply(0.8));
    space::draw_plane(pen);
    for (line, (name, ink)) in lines.into_iter().zip(LINES) {
        let [start, end] = space::chord(line);
        pen.line([start, end], 4.0, ink);
        pen.label(start.lerp(end, 0.25), vec2(10.0, -15.0), ink, name);
    }
    if let Some(along) = meeting.try_normalize() {
        // Any multiple will do, so the arrow has the length that suits the picture.
        let tip = space::landing(meeting).unwrap_or(2.3 * along);
        pen.arrow(Vec3::ZERO, tip, 4.0, ink::GOLD, "");
        pen.tag(tip, vec2(0.0, 26.0), ink::GOLD, "L × M");
    }
    space::draw_landing(pen, meeting, ink::GOLD);
}

/// The axes, the two lines, and their meeting point or the way to it.
pub fn draw_from_above(plane: &Plane, pen: &Pen, lines @ [l, m]: [Vec3; 2]) {
    plane.draw_axes(pen);
    for ((line, (name, ink)), side) in lines.into_iter().zip(LINES).zip([-20.0, 24.0]) {
        plane.draw_line(pen, line, ink);
        pen.label(point_at(line, -1.0), vec2(side, 0.0), ink, name);
    }
    plane.draw_point(pen, meet(l, m), ink::GOLD, &readout::divided(meet(l, m)));
}

fn explain(sketch: &Sketch, layout: &Layout, [l, m]: [Vec3; 2]) {
    let [mut given, mut product, mut words] = layout.columns(sketch);
    given.say(ink::QUIET, "A line is ax + by + cw = 0").code(ink::QUIET, "       a      b      c");
    given.vector(ink::RED, "L", l).vector(ink::GREEN, "M", m);
    given.say(ink::QUIET, "In space, that is a plane through\nthe origin, with normal (a, b, c).");

    let meeting = meet(l, m);
    product.say(ink::QUIET, "L × M lies in both planes");
    // Each coordinate of a cross product comes from the other two of L and of M.
    for (index, name) in ["x", "y", "w"].into_iter().enumerate() {
        let (next, last) = ((index + 1) % 3, (index + 2) % 3);
        let [first, second, result] =
            [l[next] * m[last], l[last] * m[next], meeting[index]].map(readout::number);
        let second = if second.starts_with('-') { format!("({second})") } else { second };
        product.code(ink::GOLD, format!("{name} = {first:>5} - {second:>7} = {result:>5}"));
    }
    product.say(ink::QUIET, "Divided by w").code(ink::GOLD, readout::divided(meeting));

    let verdict = match meaning(meeting) {
        Meaning::Direction(_) => {
            "The planes meet in a level line,\nwhere w = 0. It is the direction\nthat L and M share."
        }
        Meaning::Place(_) => {
            "The planes meet in a line that\npierces w = 1, at the place\nwhere L and M cross."
        }
        Meaning::Nothing => "L and M are the same line,\nso no one point is singled out.",
    };
    words.say(ink::GOLD, verdict).say(ink::QUIET, "The slider converge turns M.");
}
