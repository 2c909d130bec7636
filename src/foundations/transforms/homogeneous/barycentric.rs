//! The topic `barycentric`: a point as a weighted sum of a triangle's corners.

use glam::{Mat3, Vec2, Vec3};

use super::layout::Layout;
use super::params::PLACES;
use super::plane::Plane;
use super::projective::{area, parts, weights};
use super::readout::number;
use crate::foundations::diagram::Pen;
use crate::foundations::shared::rgba;
use crate::lesson::Settings;
use crate::lesson::sketch::{Align2, Color32, Pos2, Rect, Sketch, ink, project, vec2};

/// For each corner, for the part of the triangle that lies opposite it, and for its weight.
const INKS: [Color32; 3] = [ink::RED, ink::GREEN, ink::BLUE];
const CORNERS: [&str; 3] = ["A", "B", "C"];
const PARTS: [&str; 3] = ["PBC", "APC", "ABP"];
const WEIGHTS: [&str; 3] = ["α", "β", "γ"];

/// A, B, C and P, with w = 1. A handle's number is its place in this list.
fn places(settings: &Settings) -> [Vec3; 4] {
    PLACES.each_ref().map(|[x, y]| Vec3::new(settings.real(x), settings.real(y), 1.0))
}

pub fn plane(rect: Rect) -> Plane {
    Plane::new(rect, Vec2::new(0.0, 0.15), 2.75)
}

/// The small picture, less the room for the swatch.
pub fn blend_plane(layout: &Layout) -> Plane {
    plane(layout.small.with_max_y(swatch(layout).top()))
}

/// P is tried first, so that it can be taken off a corner again.
pub fn handle_at(settings: &Settings, layout: &Layout, cursor: Pos2) -> Option<usize> {
    let viewport = plane(layout.large).viewport;
    places(settings).into_iter().rposition(|place| viewport.touches(place, cursor))
}

pub fn drag(settings: &mut Settings, layout: &Layout, handle: usize, cursor: Pos2) {
    let moved = plane(layout.large).viewport.dragged(Vec3::Z, cursor);
    for (param, value) in PLACES[handle].iter().zip(moved.to_array()) {
        settings.set_rounded(param, value, 2);
    }
}

pub fn draw(sketch: &Sketch, settings: &Settings, layout: &Layout) {
    let [a, b, c, p] = places(settings);
    let corners = [a, b, c];
    draw_areas(&plane(layout.large).paper(sketch), corners, p);
    draw_blend(sketch, layout, corners, p);
    let heading = "Barycentric coordinates: three areas, three weights";
    layout.titles(sketch, heading, ["Drag A, B, C or P", "The weights mix the colours"]);
    explain(sketch, layout, corners, p);
}

/// The centre of the largest circle in a triangle. Its weights are the opposite sides' lengths.
fn middle([a, b, c]: [Vec3; 3]) -> Vec3 {
    let sum = b.distance(c) * a + c.distance(a) * b + a.distance(b) * c;
    if sum.z > 0.0 { sum / sum.z } else { a }
}

/// An offset on the page that sets a name beside its point, in this direction of the plane.
fn aside(direction: Vec3) -> egui::Vec2 {
    let unit = direction.truncate().normalize_or(Vec2::Y);
    24.0 * vec2(unit.x, -unit.y)
}

fn draw_areas(pen: &Pen, corners: [Vec3; 3], p: Vec3) {
    let parts = parts(corners, p);
    for (part, ink) in parts.into_iter().zip(INKS) {
        pen.polygon(part, ink.gamma_multiply(0.33));
    }
    for (index, corner) in corners.into_iter().enumerate() {
        pen.line([corner, p], 1.5, ink::QUIET);
        pen.line([corner, corners[(index + 1) % 3]], 2.5, ink::TEXT);
    }
    // A sliver has no room for its number.
    for (part, ink) in parts.into_iter().zip(INKS).filter(|&(part, _)| area(part).abs() > 0.4) {
        let pale = ink.lerp_to_gamma(Color32::WHITE, 0.5);
        pen.label(middle(part), vec2(0.0, 0.0), pale, &number(area(part)));
    }
    for ((corner, name), ink) in corners.into_iter().zip(CORNERS).zip(INKS) {
        pen.dot(corner, ink, "");
        pen.handle(corner, ink);
        pen.label(corner, aside(corner - middle(corners)), ink, name);
    }
    pen.dot(p, ink::GOLD, "");
    pen.handle(p, ink::GOLD);
    let is_inside = weights(corners, p).is_some_and(|weights| weights.min_element() > 1e-4);
    let room = if is_inside { middle(parts[2]) - p } else { p - middle(corners) };
    pen.label(p, aside(room), ink::GOLD, "P");
}

/// The triangle as the rasteriser fills it, and a swatch of the colour that we work out for P.
fn draw_blend(sketch: &Sketch, layout: &Layout, corners: [Vec3; 3], p: Vec3) {
    let (viewport, mut mesh) = (&blend_plane(layout).viewport, egui::Mesh::default());
    for (corner, ink) in corners.into_iter().zip(INKS) {
        let Some(at) = project(&viewport.viewpoint, viewport.rect, corner) else { return };
        mesh.colored_vertex(at, ink);
    }
    mesh.add_triangle(0, 1, 2);
    sketch.painter.add(mesh);
    let pen = viewport.pen(sketch);
    let round_p = |angle: f32| p + 0.13 * Vec2::from_angle(angle).extend(0.0);
    pen.ring(round_p, 5.0, ink::GROUND);
    pen.ring(round_p, 2.0, ink::GOLD);

    // The rasteriser fills only where no weight is negative.
    let Some(weights) = weights(corners, p).filter(|it| it.min_element() > -1e-4) else { return };
    let [red, green, blue] = INKS.map(|ink| 255.0 * rgba(ink).truncate());
    let mixed = (Mat3::from_cols(red, green, blue) * weights).round();
    let swatch = swatch(layout);
    sketch.fill(swatch, Color32::from_rgb(mixed.x as u8, mixed.y as u8, mixed.z as u8));
    let at = swatch.right_center() + vec2(10.0, 0.0);
    sketch.text(at, Align2::LEFT_CENTER, 17.0, ink::TEXT, "At P: α red + β green + γ blue");
}

pub fn swatch(layout: &Layout) -> Rect {
    Rect::from_min_size(layout.small.left_bottom() + vec2(14.0, -46.0), vec2(48.0, 32.0))
}

fn explain(sketch: &Sketch, layout: &Layout, corners @ [a, b, c]: [Vec3; 3], p: Vec3) {
    let [mut areas, mut shares, mut sum] = layout.columns(sketch);
    let (part_areas, whole) = (parts(corners, p).map(area), number(area(corners)));
    areas.say(ink::QUIET, "The area opposite each corner");
    for ((name, part), ink) in PARTS.into_iter().zip(part_areas).zip(INKS) {
        areas.code(ink, format!("{name} {:>6}", number(part)));
    }
    areas.code(ink::TEXT, format!("ABC {whole:>6}"));
    areas.say(ink::QUIET, "Clockwise counts as negative.");

    shares.say(ink::QUIET, "Each weight is a share of ABC");
    let Some(weights) = weights(corners, p) else {
        shares.say(ink::GOLD, "A, B and C are in line, so there\nis no area to divide by.");
        return;
    };
    for (index, (name, ink)) in WEIGHTS.into_iter().zip(INKS).enumerate() {
        let [part, weight] = [part_areas[index], weights[index]].map(number);
        shares.code(ink, format!("{name} = {part:>5} / {whole} = {weight:>5}"));
    }
    shares.code(ink::TEXT, format!("α + β + γ = {}", number(weights.element_sum())));
    let verdict = match weights.min_element() {
        ..-1e-4 => "A weight is negative: P is outside.",
        -1e-4..1e-4 => "A weight is 0: P is on an edge.",
        _ => "All are positive: P is inside.",
    };
    shares.say(ink::GOLD, verdict);

    sum.say(ink::QUIET, "The weighted corners add up to P");
    for (index, ink) in INKS.into_iter().enumerate() {
        let name = format!("{}·{}", WEIGHTS[index], CORNERS[index]);
        sum.vector(ink, &name, weights[index] * corners[index]);
    }
    sum.vector(ink::GOLD, "P  ", Mat3::from_cols(a, b, c) * weights);
    sum.say(ink::QUIET, "The columns are x, y and w.");
}
