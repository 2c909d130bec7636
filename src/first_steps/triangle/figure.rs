//! Round the triangle: the axes, the buffer's numbers, and how one fragment's colour comes about.

use anyhow::Result;
use glam::{Vec2, Vec3, Vec4, Vec4Swizzles};

use super::params::{BRIGHTNESS, PROBE};
use crate::first_steps::handles;
use crate::first_steps::layout::{Layout, Margin};
use crate::lesson::Frame;
use crate::lesson::sketch::{Align2, Color32, Sketch, ink, vec2};

const INKS: [Color32; 3] = [ink::RED, ink::GREEN, ink::BLUE];

/// Each vertex is a position and a colour.
pub fn draw(frame: &Frame, layout: &Layout, vertices: [(Vec4, Vec3); 3]) -> Result<()> {
    let (positions, probe) = (vertices.map(|vertex| vertex.0), PROBE.point(frame.settings));
    let weights = weights(positions, probe);
    frame.sketch("figure", |sketch| {
        axes(sketch, layout);
        for (position, ink) in positions.into_iter().zip(INKS) {
            let corner = position.xy() / position.w;
            if weights.is_some() {
                let spoke = [corner, probe].map(|point| layout.to_page(point));
                sketch.line(spoke, 1.0, Color32::from_white_alpha(110));
            }
            handles::draw(sketch, layout, corner, ink);
        }
        handles::draw(sketch, layout, probe, Color32::WHITE);

        let mut margin = layout.margin(sketch);
        margin.heading("In the buffer");
        margin.code(ink::QUIET, "    x     y   z    w    r g b");
        for ((p, c), ink) in vertices.into_iter().zip(INKS) {
            let position = format!("{:5.2} {:5.2} {:3} {:4.1}", p.x, p.y, p.z, p.w);
            margin.code(ink, format!("{position}    {} {} {}", c.x, c.y, c.z));
        }
        margin.heading("At the white ring");
        match weights {
            Some(weights) => {
                explain(sketch, &mut margin, weights, frame.settings.real(&BRIGHTNESS))
            }
            None => margin.text("Nothing is drawn here, so the\nfragment shader does not run."),
        }
    })
}

fn axes(sketch: &Sketch, layout: &Layout) {
    sketch.outline(layout.square, 1.5, ink::FAINT);
    for (x, y) in [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)] {
        let at = layout.to_page(Vec2::new(x, y)) + vec2(-14.0 * x, -18.0 * y);
        sketch.text(at, Align2::CENTER_CENTER, 17.0, ink::QUIET, format!("({x}, {y})"));
    }
    for (name, axis) in [("x", Vec2::X), ("y", Vec2::Y)] {
        let [from, to] = [-axis, 1.06 * axis].map(|point| layout.to_page(point));
        sketch.arrow(from, to, 1.0, Color32::from_white_alpha(45));
        sketch.text(layout.to_page(1.11 * axis), Align2::CENTER_CENTER, 19.0, ink::QUIET, name);
    }
}

fn explain(sketch: &Sketch, margin: &mut Margin, weights: Vec3, brightness: f32) {
    margin.text("The rasteriser weighs the vertices:");
    for ((weight, name), ink) in
        weights.to_array().into_iter().zip(["red", "green", "blue"]).zip(INKS)
    {
        let mut bar = margin.reserve(20.0);
        sketch.code(
            bar.left_center(),
            Align2::LEFT_CENTER,
            14.5,
            ink,
            format!("{name:5} {weight:.2}"),
        );
        bar.min.x += 104.0;
        sketch.fill(bar, ink::FAINT);
        sketch.fill(bar.with_max_x(bar.left() + weight * bar.width()), ink);
    }
    margin.heading("The fragment shader");
    let colour = (brightness * weights).min(Vec3::ONE);
    margin
        .code(ink::TEXT, format!("gets   ({:.2}, {:.2}, {:.2})", weights.x, weights.y, weights.z));
    margin.code(ink::TEXT, format!("writes ({:.2}, {:.2}, {:.2})", colour.x, colour.y, colour.z));
    let [r, g, b] = (255.0 * colour).round().as_u8vec3().to_array();
    sketch.fill(margin.reserve(70.0), Color32::from_rgb(r, g, b));
}

/// How much each vertex counts at a point, or none where the triangle is not drawn.
pub fn weights(positions: [Vec4; 3], point: Vec2) -> Option<Vec3> {
    let [a, b, c] = positions.map(|position| position.xy() / position.w - point);
    // A vertex counts by the area of the small triangle opposite it, and less if its w is large.
    let areas = Vec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b));
    let weights = areas / Vec3::from(positions.map(|position| position.w));
    let weights = weights / weights.element_sum();
    let is_drawn = weights.cmpge(Vec3::ZERO).all() && point.abs().max_element() <= 1.0;
    is_drawn.then_some(weights)
}
