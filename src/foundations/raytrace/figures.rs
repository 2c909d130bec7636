//! What is drawn and written around the traced picture: its mark, the magnifier and the counters.

use glam::{Vec2, Vec3};

use super::picture::Print;
use super::recipe::ACCELERATOR;
use super::study::{self, NEIGHBOURS, Study, Survey};
use crate::lesson::DisplayMode;
use crate::lesson::sketch::{Align2, Color32, Rect, Sketch, ink, pos2, vec2};
use crate::tracer::search::Accelerator;

pub const PLATE: Color32 = Color32::from_rgb(17, 20, 27);

/// Cross hairs on the chosen pixel, and the picture's totals.
pub fn mark(sketch: &Sketch, rect: Rect, print: &Print, study: &Study) {
    let share = (study.pixel.as_vec2() + 0.5) / study.shoot.size.as_vec2();
    let (at, sketch) = (rect.lerp_inside(vec2(share.x, 1.0 - share.y)), sketch.clipped(rect));
    for (width, colour) in [(4.0, PLATE), (2.0, ink::TEXT)] {
        for arm in [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, 1.0), vec2(0.0, -1.0)] {
            sketch.line([at + 4.0 * arm, at + 12.0 * arm], width, colour);
        }
    }
    let text =
        format!("{:.1} rays and {:.0} tests a pixel", print.rays_a_pixel, print.tests_a_pixel);
    sketch.label(rect.left_top() + vec2(14.0, 10.0), Align2::LEFT_TOP, ink::TEXT, text);
}

pub fn heat_caption(sketch: &Sketch, rect: Rect, print: &Print) {
    if let DisplayMode::Heat { hottest } = print.cost.reading {
        let text = format!("Tests a pixel: white is {hottest}");
        sketch.text(rect.left_top() + vec2(10.0, 7.0), Align2::LEFT_TOP, 16.0, ink::TEXT, text);
    }
}

/// The pixels around the chosen one, with a dot for each sample.
pub fn magnifier(sketch: &Sketch, rect: Rect, study: &Study) {
    const SIDE: f32 = 35.0;
    sketch.fill(rect, PLATE);
    sketch.text(
        rect.left_top() + vec2(10.0, 7.0),
        Align2::LEFT_TOP,
        16.0,
        ink::TEXT,
        "Samples around the chosen pixel",
    );
    let middle = rect.center_bottom() - vec2(0.0, 12.0 + SIDE * (NEIGHBOURS.y as f32 + 0.5));
    let place = |offset: Vec2| middle + SIDE * vec2(offset.x - 0.5, 0.5 - offset.y);
    let square = |offset: Vec2| Rect::from_two_pos(place(offset), place(offset + 1.0));
    for &(offset, light) in &study.neighbours {
        let encoded = 255.0 * light.clamp(Vec3::ZERO, Vec3::ONE).powf(256.0 / 563.0) + 0.5;
        let [r, g, b] = encoded.as_u8vec3().to_array();
        sketch.fill(square(offset.as_vec2()).shrink(0.5), Color32::from_rgb(r, g, b));
    }
    sketch.outline(square(Vec2::ZERO), 2.0, ink::TEXT);
    for (radius, colour) in [(2.3, PLATE), (1.5, ink::GOLD)] {
        study.samples.iter().for_each(|sample| sketch.dot(place(sample.as_vec2()), radius, colour));
    }
}

/// For each accelerator, the tests of an average ray and of the chosen pixel's whole tree.
pub fn counters(sketch: &Sketch, rect: Rect, survey: &Survey, study: &Study, chosen: Accelerator) {
    sketch.fill(rect, PLATE);
    let row = |number: usize, colour: Color32, cells: [String; 4]| {
        let y = rect.top() + 48.0 + 31.0 * number as f32;
        let [name, numbers @ ..] = cells;
        sketch.text(pos2(rect.left() + 10.0, y), Align2::LEFT_CENTER, 17.0, colour, name);
        for (share, text) in [0.46, 0.69, 0.96].into_iter().zip(numbers) {
            sketch.text(
                pos2(rect.left() + share * rect.width(), y),
                Align2::RIGHT_CENTER,
                17.0,
                colour,
                text,
            );
        }
    };
    for (share, heading) in [(0.69, "Tests for an average ray"), (0.96, "This pixel")] {
        sketch.text(
            rect.left_top() + vec2(share * rect.width(), 7.0),
            Align2::RIGHT_TOP,
            16.0,
            ink::TEXT,
            heading,
        );
    }
    row(0, ink::QUIET, ["", "boxes", "shapes", "both"].map(String::from));
    for (number, (accelerator, world, tally)) in survey.rows.iter().enumerate() {
        let a_ray = |count: u64| format!("{:.1}", count as f64 / tally.rays as f64);
        let here = study::cost(world, study.ray);
        let cells = [
            ACCELERATOR.format(number as f64),
            a_ray(tally.boxes),
            a_ray(tally.shapes),
            (here.boxes + here.shapes).to_string(),
        ];
        row(number + 1, if *accelerator == chosen { ink::GOLD } else { ink::TEXT }, cells);
    }
}
