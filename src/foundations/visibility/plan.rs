//! The plan: a level section through a tree's cells and pieces, with the user's eye on it.

use glam::{DVec2, DVec3};

use super::canvas::Canvas;
use super::eye::{frustum_planes, line_of_sight};
use super::paint::PLATE;
use super::partition::Partition;
use super::polygon::{NEGATIVE, Plane, Polygon};
use super::scenes::PLAN_HEIGHT;
use crate::foundations::shared::fill_unsmoothed;
use crate::geometry::camera::Viewpoint;
use crate::lesson::sketch::{Color32, Pos2, Rect, ink, vec2};

/// From the middle of the plan to its sides.
const REACH: f64 = 5.7;
/// The eye is mostly far off the plan. It is drawn to scale up to `TO_SCALE` from the middle, and
/// from there to `RIM` each `DOUBLING` stands for twice the distance.
const TO_SCALE: f64 = 4.5;
const DOUBLING: f64 = 0.45;
const RIM: f64 = 5.4;

const SECTION: Plane = Plane::level(PLAN_HEIGHT);

pub fn on_plan(rect: Rect, point: DVec3) -> Pos2 {
    let share = (point / REACH / 2.0).as_vec3();
    rect.lerp_inside(vec2(0.5 + share.x, 0.5 - share.y))
}

pub fn from_plan(rect: Rect, at: Pos2) -> DVec2 {
    let share = (at - rect.center()) / rect.size();
    2.0 * REACH * DVec2::new(share.x.into(), (-share.y).into())
}

/// Where the eye is drawn, and the tip of the arrow that shows where it looks.
pub fn eye_and_gaze(viewpoint: &Viewpoint) -> [DVec3; 2] {
    let mut eye = viewpoint.eye.as_dvec3().with_z(0.0);
    let away = eye.abs().max_element();
    if away > TO_SCALE {
        eye *= (TO_SCALE + DOUBLING * (away / TO_SCALE).log2()).min(RIM) / away;
    }
    [eye, eye + 1.3 * line_of_sight(viewpoint).with_z(0.0).normalize_or(DVec3::Y)]
}

/// Where an eye is that is drawn at this spot.
pub fn eye_drawn_at(spot: DVec2) -> DVec2 {
    let away = spot.abs().max_element();
    match away > TO_SCALE {
        true => spot * TO_SCALE * ((away.min(RIM) - TO_SCALE) / DOUBLING).exp2() / away,
        false => spot,
    }
}

/// The leaves of the tree. Those inside a closed surface are filled.
pub fn draw_cells(canvas: &Canvas, partition: &Partition) {
    canvas.sketch.fill(canvas.area(), PLATE);
    // The square's own edges stay out of sight.
    let cells = partition.tree.sort(&[Polygon::square(SECTION, 1.1 * REACH)]);
    for cell in cells[NEGATIVE].iter().filter(|_| partition.is_closed) {
        fill(canvas, cell, ink::GOLD.gamma_multiply(0.25));
    }
    for edge in cells.iter().flatten().flat_map(Polygon::edges) {
        canvas.sketch.line(edge.map(|end| on_plan(canvas.area(), end)), 1.0, ink::FAINT);
    }
}

/// The part of the plan that the eye sees.
pub fn draw_frustum(canvas: &Canvas, viewpoint: &Viewpoint) {
    if let Some(seen) = Polygon::square(SECTION, REACH).behind(frustum_planes(viewpoint)) {
        fill(canvas, &seen, ink::BLUE.gamma_multiply(0.09));
    }
}

/// A named piece has a tick on its positive side. Pieces that are not `drawn` are dim.
pub fn draw_pieces(canvas: &mut Canvas, partition: &Partition, drawn: impl Fn(usize) -> bool) {
    let rect = canvas.area();
    for ends in partition.tree.waiting.iter().filter_map(section) {
        canvas.line(ends.map(|end| on_plan(rect, end)), 2.0, ink::QUIET);
    }
    for (number, piece) in partition.tree.pieces.iter().enumerate() {
        let Some([from, to]) = section(piece) else { continue };
        let ink = partition.inks[number].gamma_multiply(if drawn(number) { 1.0 } else { 0.4 });
        canvas.line([from, to].map(|end| on_plan(rect, end)), 3.5, ink);
        if let Some(name) = partition.names.get(number) {
            let [foot, tip] =
                [0.0, 0.2].map(|out| on_plan(rect, from.midpoint(to) + out * piece.plane.normal));
            canvas.sketch.line([foot, tip], 1.5, ink);
            canvas.label(foot, tip - foot, ink, name);
        }
    }
}

pub fn draw_eye(canvas: &mut Canvas, viewpoint: &Viewpoint) {
    let [eye, gaze] = eye_and_gaze(viewpoint).map(|point| on_plan(canvas.area(), point));
    canvas.sketch.arrow(eye, gaze, 2.0, ink::TEXT);
    canvas.reserve(Rect::from_two_pos(eye, gaze));
    canvas.dot(eye, 5.0, ink::TEXT);
    canvas.label(eye, eye - gaze, ink::TEXT, "you");
}

/// A ray from the eye. It is dotted until the plan begins to be to scale.
pub fn draw_ray(canvas: &mut Canvas, viewpoint: &Viewpoint, end: DVec3) {
    let eye = viewpoint.eye.as_dvec3();
    let mut on_the_way = (0..100).map(|step| eye.lerp(end, f64::from(step) / 100.0));
    let bend = on_the_way.find(|point| point.truncate().abs().max_element() <= TO_SCALE);
    let [eye, bend, end] = [eye_and_gaze(viewpoint)[0], bend.unwrap_or(end), end]
        .map(|point| on_plan(canvas.area(), point));
    canvas.sketch.painter.add(egui::Shape::dotted_line(&[eye, bend], ink::QUIET, 5.0, 1.0));
    canvas.line([bend, end], 1.5, ink::TEXT);
}

fn fill(canvas: &Canvas, polygon: &Polygon, ink: Color32) {
    let corners = polygon.corners.iter().map(|&corner| on_plan(canvas.area(), corner));
    fill_unsmoothed(&canvas.sketch, corners, ink);
}

/// The segment in which a polygon passes through the plan.
fn section(polygon: &Polygon) -> Option<[DVec3; 2]> {
    let mut crossings = polygon.edges().filter_map(|[p, q]| {
        let (at_p, at_q) = (SECTION.distance(p), SECTION.distance(q));
        ((at_p > 0.0) != (at_q > 0.0)).then(|| p.lerp(q, at_p / (at_p - at_q)))
    });
    Some([crossings.next()?, crossings.next()?])
}
