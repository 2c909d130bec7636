//! What is drawn and written around the traced picture: its mark, the magnifier and the counters.

use glam::Vec2;

use super::inspect::{self, ChosenPixel, NEIGHBOURS, Trial};
use super::picture::Picture;
use crate::foundations::shared::{caption, point_in};
use crate::lesson::Choice;
use crate::lesson::sketch::{Align2, Color32, Rect, Sketch, ink, pos2, vec2};
use crate::tracer::ray::Ray;
use crate::tracer::search::Accelerator;
use crate::tracer::truth::gamma_encode;

pub const PLATE: Color32 = Color32::from_rgb(17, 20, 27);

/// Cross hairs on the chosen pixel, and the picture's totals.
pub fn mark(sketch: &Sketch, rect: Rect, picture: &Picture, chosen: &ChosenPixel) {
    let share = (chosen.pixel.as_vec2() + 0.5) / picture.colours.texture.size().as_vec2();
    let (at, sketch) = (point_in(rect, share), sketch.clipped(rect));
    for (width, colour) in [(4.0, PLATE), (2.0, ink::TEXT)] {
        for arm in [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, 1.0), vec2(0.0, -1.0)] {
            sketch.line([at + 4.0 * arm, at + 12.0 * arm], width, colour);
        }
    }
    let (rays, tests) = (picture.rays.mean, picture.cost.mean);
    caption(&sketch, rect, format!("{rays:.1} rays and {tests:.0} tests a pixel"));
}

pub fn title(sketch: &Sketch, tile: Rect, text: &str) {
    sketch.text(tile.left_top() + vec2(10.0, 7.0), Align2::LEFT_TOP, 16.0, ink::TEXT, text);
}

/// The pixels around the chosen one, with a dot for each sample.
pub fn magnifier(sketch: &Sketch, rect: Rect, chosen: &ChosenPixel) {
    const SIDE: f32 = 35.0;
    sketch.fill(rect, PLATE);
    title(sketch, rect, "Samples around the chosen pixel");
    let middle = rect.center_bottom() - vec2(0.0, 12.0 + SIDE * (NEIGHBOURS.y as f32 + 0.5));
    let place = |offset: Vec2| middle + SIDE * vec2(offset.x - 0.5, 0.5 - offset.y);
    let square = |offset: Vec2| Rect::from_two_pos(place(offset), place(offset + 1.0));
    for &(offset, light) in &chosen.neighbours {
        let [r, g, b] = (255.0 * gamma_encode(light) + 0.5).as_u8vec3().to_array();
        sketch.fill(square(offset.as_vec2()).shrink(0.5), Color32::from_rgb(r, g, b));
    }
    sketch.outline(square(Vec2::ZERO), 2.0, ink::TEXT);
    for (radius, colour) in [(2.3, PLATE), (1.5, ink::GOLD)] {
        chosen
            .samples
            .iter()
            .for_each(|sample| sketch.dot(place(sample.as_vec2()), radius, colour));
    }
}

/// For each accelerator, the tests of an average ray and of the chosen pixel's whole tree.
pub fn counters(sketch: &Sketch, rect: Rect, trials: &[Trial], ray: Ray, in_use: Accelerator) {
    sketch.fill(rect, PLATE);
    let right_edges = [0.46, 0.69, 0.96].map(|share| rect.left() + share * rect.width());
    for (&x, heading) in right_edges[1..].iter().zip(["Tests for an average ray", "This pixel"]) {
        sketch.text(pos2(x, rect.top() + 7.0), Align2::RIGHT_TOP, 16.0, ink::TEXT, heading);
    }
    let row = |number: u8, colour: Color32, name: &str, cells: [String; 3]| {
        let y = rect.top() + 48.0 + 31.0 * f32::from(number);
        sketch.text(pos2(rect.left() + 10.0, y), Align2::LEFT_CENTER, 17.0, colour, name);
        for (x, text) in right_edges.into_iter().zip(cells) {
            sketch.text(pos2(x, y), Align2::RIGHT_CENTER, 17.0, colour, text);
        }
    };
    row(0, ink::QUIET, "", ["boxes", "shapes", "both"].map(String::from));
    for (number, Trial { accelerator, world, counters }) in (1..).zip(trials) {
        let a_ray = |count: u64| format!("{:.1}", count as f64 / counters.rays as f64);
        let here = inspect::cost(world, [ray]).tests().to_string();
        let colour = if *accelerator == in_use { ink::GOLD } else { ink::TEXT };
        let counts = [a_ray(counters.boxes), a_ray(counters.shapes), here];
        row(number, colour, accelerator.name(), counts);
    }
}
