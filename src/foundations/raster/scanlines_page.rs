//! The page `scanlines`: one polygon, filled a row at a time.

use glam::{IVec2, Vec2, Vec3};

use super::diagram::{self, Diagram, GAP, PageArea, to_ink};
use super::params::{FILL, NUMBERS, TURN, Topic};
use super::registers::Registers;
use super::scan::{self, Crossing, Span};
use super::vertex::Vertex;
use crate::lesson::sketch::{Align2, Color32, Pos2, Rect, Sketch, ink, vec2};
use crate::lesson::{Action, Param, Settings};

pub static ROW: Param<i32> = Param::integer("row", [0, 17], 10)
    .help("The row of pixels that is being filled, counted from the bottom")
    .keys(&[("N", Action::Add(1)), ("B", Action::Add(-1))])
    .on_pages(&[Topic::Scanlines]);

/// Pixels along a side of the grid.
const SIDE: f32 = 18.0;
/// Each corner's place, from the grid's middle, and its colour.
const CORNERS: [([f32; 2], [f32; 3]); 5] = [
    ([-1.7, -8.2], [1.0, 0.35, 0.3]),
    ([7.1, -4.3], [1.0, 0.8, 0.25]),
    ([6.2, 5.1], [0.3, 0.85, 0.5]),
    ([-2.6, 7.9], [0.25, 0.55, 1.0]),
    ([-8.3, -0.8], [0.75, 0.4, 1.0]),
];
/// The number of the handle that moves the row: any place on the grid that is not a corner.
const SCANLINE: usize = CORNERS.len();

pub fn grid(area: PageArea) -> Diagram {
    Diagram { rect: area.rect(GAP, 58.0, 648.0, 648.0), low: Vec2::ZERO, high: Vec2::splat(SIDE) }
}

fn polygon(settings: &Settings) -> [Vertex; 5] {
    let turn = Vec2::from_angle(settings.real(&TURN).to_radians());
    CORNERS.map(|(xy, colour)| Vertex {
        colour: Vec3::from(colour),
        ..Vertex::on_screen(SIDE / 2.0 + turn.rotate(xy.into()))
    })
}

pub fn draw(sketch: &Sketch, area: PageArea, settings: &Settings) {
    let (grid, polygon, row) = (grid(area), polygon(settings), settings.int(&ROW));
    let (rule, format) = (settings.chosen(&FILL), settings.chosen(&NUMBERS).format());
    let height = row as f32 + rule.offset();
    let title = format!("Filling a polygon: row {row}, at y = {height}");
    area.heading(sketch, &title, "Drag the row or a corner; N and B step");
    let mut spans = scan::spans(&polygon, rule, &Registers::new(format));
    spans.retain(|span| span.row() <= row);

    sketch.fill(grid.rect, ink::GROUND);
    for span in &spans {
        let strength = if span.row() == row { 1.0 } else { 0.62 };
        for column in span.columns.clone() {
            let colour = to_ink(strength * span.fragment(column).colour);
            sketch.fill(grid.cell(IVec2::new(column, span.row())), colour);
        }
    }
    grid.grid_lines(sketch);
    for pixel in grid.pixels() {
        sketch.dot(grid.point(pixel.as_vec2() + rule.offset()), 1.5, ink::QUIET);
    }
    grid.outline(sketch, &polygon.map(|corner| corner.xy()), 1.5, ink::TEXT);
    sketch.line([0.0, SIDE].map(|x| grid.point(Vec2::new(x, height))), 1.5, ink::TEXT);

    let side = area.rect(672.0, 58.0, area.width - 672.0 - GAP, 648.0);
    if let Some(active) = spans.last().filter(|span| span.row() == row) {
        for (crossing, ink) in [(active.left, ink::BLUE), (active.right, ink::GOLD)] {
            sketch.line(crossing.edge.map(|end| grid.point(polygon[end].xy())), 4.0, ink);
            sketch.dot(grid.point(crossing.value.read().xy()), 7.0, ink);
        }
        let readouts = [
            Readout::of_edge("left edge", ink::BLUE, spans.iter().map(|span| span.left)),
            Readout::of_edge("right edge", ink::GOLD, spans.iter().map(|span| span.right)),
            Readout::of_span(active),
        ];
        for (readout, rect) in readouts.iter().zip(diagram::split::<3>(side, GAP)) {
            readout.draw(sketch, rect, area.is_wide());
        }
    } else {
        sketch.fill(side, ink::GROUND);
        sketch.text(side.center(), Align2::CENTER_CENTER, 18.0, ink::QUIET, "No edge is active");
    }
    for corner in polygon {
        diagram::handle(sketch, grid.point(corner.xy()), to_ink(corner.colour));
    }
}

/// Something that is stepped: its value, its increment, and a plot of its colour at each step.
struct Readout {
    title: String,
    ink: Color32,
    unit: &'static str,
    value: Vertex,
    step: Vertex,
    colours: Vec<(i32, Vec3)>,
}

impl Readout {
    fn of_edge(title: &str, ink: Color32, so_far: impl Iterator<Item = Crossing> + Clone) -> Self {
        let colours = so_far.clone().map(|edge| (edge.row, edge.value.read().colour)).collect();
        let latest = so_far.last().map(|edge| (edge.value.read(), edge.step.read()));
        let (value, step) = latest.unwrap_or_default();
        Self { title: title.to_owned(), ink, unit: "per row", value, step, colours }
    }

    fn of_span(span: &Span) -> Self {
        let columns = span.columns.clone();
        Self {
            title: format!("{} ≤ i < {}", columns.start, columns.end),
            ink: ink::GREEN,
            unit: "per pixel",
            value: span.fragment(columns.start),
            step: span.step(),
            colours: columns.map(|column| (column, span.fragment(column).colour)).collect(),
        }
    }

    /// The plot goes beside the numbers if the area is wide, and otherwise below them.
    fn draw(&self, sketch: &Sketch, rect: Rect, is_wide: bool) {
        sketch.fill(rect, ink::GROUND);
        let mut inside = rect.shrink(10.0);
        let (size, pitch) = if is_wide { (17.0, 38.0) } else { (14.5, 22.0) };
        let write = |line: usize, ink: Color32, text: String| {
            let at = inside.min + vec2(0.0, pitch * line as f32);
            sketch.code(at, Align2::LEFT_TOP, size, ink, text)
        };
        let heading = write(0, self.ink, format!("{:<13}{:>9}", self.title, self.unit));
        let numbers =
            |vertex: Vertex| [vertex.position.x].into_iter().chain(vertex.colour.to_array());
        let names =
            [("x", ink::TEXT), ("red", ink::RED), ("green", ink::GREEN), ("blue", ink::BLUE)];
        for (line, (value, step)) in numbers(self.value).zip(numbers(self.step)).enumerate() {
            let (name, ink) = names[line];
            write(1 + line, ink, format!("{name:<5}{value:>7.3}{step:>+10.4}"));
        }

        if is_wide {
            let caption = format!("colour {}", self.unit);
            sketch.text(inside.right_bottom(), Align2::RIGHT_BOTTOM, 15.0, ink::QUIET, caption);
            inside.min.x = heading.right() + 20.0;
            inside.max.y -= 22.0;
        } else {
            inside.min.y += 5.0 * pitch + 4.0;
        }
        sketch.outline(inside, 1.0, ink::FAINT);
        let plot = Diagram { rect: inside, low: Vec2::new(-0.5, 0.0), high: Vec2::new(SIDE, 1.1) };
        for (channel, &(_, ink)) in names[1..].iter().enumerate() {
            let place =
                |&(at, colour): &(i32, Vec3)| plot.point(Vec2::new(at as f32, colour[channel]));
            sketch.line(self.colours.iter().map(place), 1.0, ink);
            self.colours.iter().for_each(|sample| sketch.dot(place(sample), size / 6.0, ink));
        }
    }
}

pub fn handle_at(settings: &Settings, area: PageArea, mouse: Pos2) -> Option<usize> {
    let grid = grid(area);
    let corners = polygon(settings).map(|corner| grid.point(corner.xy()));
    diagram::handle_at(&corners, mouse).or(grid.rect.contains(mouse).then_some(SCANLINE))
}

/// A corner turns the whole polygon, which so stays convex.
pub fn drag(settings: &mut Settings, area: PageArea, handle: usize, mouse: Pos2) {
    let place = grid(area).value(mouse);
    match CORNERS.get(handle) {
        Some(&(corner, _)) => diagram::set_turn(settings, &TURN, corner.into(), place - SIDE / 2.0),
        None => settings.set(&ROW, place.y.floor() as i32),
    }
}

pub fn click(settings: &mut Settings, area: PageArea, mouse: Pos2) {
    if grid(area).rect.contains(mouse) {
        drag(settings, area, SCANLINE, mouse);
    }
}
