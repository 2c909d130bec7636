//! The page `fixed-point`: arithmetic in three formats, and what rounding does to a circle.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use glam::Vec2;

use super::diagram::{self, Diagram, GAP, PageArea};
use super::fixed::{Format, STEPS_PER_TURN};
use super::params::Topic;
use crate::lesson::sketch::{Align2, Color32, Rect, Sketch, ink, pos2, vec2};
use crate::lesson::{Param, Settings};

pub static RADIUS: Param<f64> = Param::real("radius", [1.0, 150.0], 20.0)
    .help("How far from the middle the turning point starts")
    .on_pages(&[Topic::FixedPoint]);
pub static STRIDE: Param<i32> = Param::integer("stride", [2, 128], 16)
    .help("How far the point is turned at each step, in 1024ths of a full turn")
    .on_pages(&[Topic::FixedPoint]);

/// How many times the point goes round.
const ROUNDS: i32 = 6;
const INKS: [Color32; 3] = [ink::GREEN, ink::BLUE, ink::VIOLET];

/// A calculation's name, its true value, and how a format works it out.
type Calculation = (&'static str, f64, fn(Format) -> Option<i32>);

static CALCULATIONS: [Calculation; 7] = [
    ("15.2787", 15.2787, |format| Some(format.encode(15.2787))),
    ("1.5 × 2.25", 3.375, |format| Some(format.product(format.encode(1.5), format.encode(2.25)))),
    ("1 / 3", 1.0 / 3.0, |format| format.quotient(format.encode(1.0), format.encode(3.0))),
    ("root of 2", SQRT_2, |format| format.root(format.encode(2.0))),
    ("sin 45°", FRAC_1_SQRT_2, |format| Some(format.sine(STEPS_PER_TURN / 8))),
    ("300 × 200", 6e4, |format| Some(format.product(format.encode(300.0), format.encode(200.0)))),
    ("300 × 200 / 400", 150.0, |format| {
        format.fused(format.encode(300.0), format.encode(200.0), format.encode(400.0))
    }),
];

/// The point (`radius`, 0), and where it is after each of so many turns by the same small angle.
fn orbit(format: Format, radius: f32, stride: i32, turns: i32) -> Vec<Vec2> {
    let (cosine, sine) = (format.cosine(stride), format.sine(stride));
    let turn = |&[x, y]: &[i32; 2]| {
        let mix = |of_x, of_y| format.sum(format.product(x, of_x), format.product(y, of_y));
        Some([mix(cosine, -sine), mix(sine, cosine)])
    };
    std::iter::successors(Some([format.encode(radius.into()), 0]), turn)
        .take(turns as usize + 1)
        .map(|point| point.map(|word| format.decode(word) as f32).into())
        .collect()
}

pub fn draw(sketch: &Sketch, area: PageArea, settings: &Settings) {
    area.heading(sketch, "Fixed point", "Red has overflowed");
    table(sketch, area.band(56.0, 244.0), area.is_wide());

    let (radius, stride) = (settings.real(&RADIUS), settings.int(&STRIDE));
    let turns = ROUNDS * STEPS_PER_TURN / stride;
    let caption = format!(
        "A point turned {turns} times by {stride}/{STEPS_PER_TURN} of a turn should stay at radius {radius:.2}"
    );
    sketch.text(area.at(GAP, 316.0), Align2::LEFT_TOP, 20.0, ink::TEXT, caption);
    let figures = diagram::split::<3>(area.band(350.0, 358.0), GAP);
    for (((name, format), ink), rect) in Format::NAMED.into_iter().zip(INKS).zip(figures) {
        let orbit = orbit(format, radius, stride, turns);
        let reach = orbit.iter().map(|point| point.length()).fold(1.3 * radius, f32::max);
        let diagram = Diagram::fitted(rect, Vec2::ZERO, Vec2::splat(2.25 * reach));
        sketch.fill(rect, ink::GROUND);
        let circle = rect.center().distance(diagram.point(Vec2::X * radius));
        sketch.dot(rect.center(), circle, ink::FAINT.gamma_multiply(0.5));
        for ends in orbit.windows(2) {
            sketch.line(ends.iter().map(|&end| diagram.point(end)), 1.5, ink);
        }
        let last = orbit[orbit.len() - 1];
        sketch.dot(diagram.point(last), 4.5, ink::TEXT);
        let inside = rect.shrink(GAP);
        sketch.text(inside.left_top(), Align2::LEFT_TOP, 22.0, ink, name);
        let verdict = format!("ends at {:.2}", last.length());
        sketch.text(inside.right_bottom(), Align2::RIGHT_BOTTOM, 17.0, ink::TEXT, verdict);
    }
}

/// A row for each calculation and a column for each format. A wide page shows the words too.
fn table(sketch: &Sketch, rect: Rect, shows_words: bool) {
    sketch.fill(rect, ink::GROUND);
    let y = |row: usize| rect.top() + 10.0 + 29.0 * row as f32;
    let cell = |column: usize, row: usize, ink: Color32, text: &str| {
        let right = rect.left() + 310.0 + column as f32 * (rect.width() - 330.0) / 3.0;
        sketch.code(pos2(right, y(row)), Align2::RIGHT_TOP, 17.0, ink, text)
    };
    cell(0, 0, ink::QUIET, "exactly");
    for (column, ((name, _), ink)) in (1..).zip(Format::NAMED.into_iter().zip(INKS)) {
        cell(column, 0, ink, name);
    }
    for (row, (name, exact, work)) in (1..).zip(CALCULATIONS) {
        sketch.code(pos2(rect.left() + GAP, y(row)), Align2::LEFT_TOP, 17.0, ink::TEXT, name);
        cell(0, row, ink::TEXT, &format!("{exact:.6}"));
        for (column, (_, format)) in (1..).zip(Format::NAMED) {
            let Some(word) = work(format) else {
                cell(column, row, ink::RED, "too large");
                continue;
            };
            let value = format.decode(word);
            let ink = if (value - exact).abs() < 1.0 { ink::TEXT } else { ink::RED };
            let taken = cell(column, row, ink, &format!("{value:>13.6}"));
            if shows_words {
                let bits = &format!("{word:08X}")[8 - format.width as usize / 4..];
                let at = taken.left_center() - vec2(8.0, 0.0);
                sketch.code(at, Align2::RIGHT_CENTER, 15.0, ink::QUIET, format!("0x{bits}"));
            }
        }
    }
}
