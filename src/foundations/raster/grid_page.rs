//! The page `grid`: a point and a polyline on large pixels, by our rules and by the driver.

use anyhow::Result;
use glam::{IVec2, UVec2, Vec2};

use super::diagram::{self, Diagram, GAP, PageArea};
use super::params::Topic;
use super::{opengl, rules};
use crate::gl;
use crate::lesson::sketch::{Align2, Color32, Pos2, Rect, Sketch, ink};
use crate::lesson::{Choice, Frame, Param, Settings, choice};

const SIZE: UVec2 = UVec2::new(16, 10);
const CORNERS: [Align2; 4] =
    [Align2::LEFT_TOP, Align2::RIGHT_TOP, Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM];

pub static POINT_SIZE: Param<f64> = Param::real("point-size", [0.5, 6.0], 2.5)
    .help("The point's size, in pixels")
    .on_pages(&[Topic::Grid]);

choice! { pub enum PointRule { Square = "square", Integer = "integer" } }

pub static POINT_RULE: Param<PointRule> = Param::choice("point-rule", PointRule::Square)
    .help(
        "A point covers the pixel centres in its square, or as in old OpenGL a block of whole size",
    )
    .on_pages(&[Topic::Grid]);

/// The x and y of the point, and of the polyline's three vertices.
pub static HANDLES: [[Param<f64>; 2]; 4] = [
    [x("point-x", 3.3).help("The point's x"), y("point-y", 7.8).help("The point's y")],
    [
        x("a-x", 0.6).help("The x of the line's start"),
        y("a-y", 0.7).help("The y of the line's start"),
    ],
    [
        x("b-x", 11.4).help("The x of the line's bend"),
        y("b-y", 3.6).help("The y of the line's bend"),
    ],
    [x("c-x", 14.6).help("The x of the line's end"), y("c-y", 9.4).help("The y of the line's end")],
];

const fn x(name: &'static str, value: f64) -> Param<f64> {
    Param::real(name, [0.0, SIZE.x as f64], value).on_pages(&[Topic::Grid])
}

const fn y(name: &'static str, value: f64) -> Param<f64> {
    Param::real(name, [0.0, SIZE.y as f64], value).on_pages(&[Topic::Grid])
}

fn places(settings: &Settings) -> [Vec2; 4] {
    HANDLES.each_ref().map(|[x, y]| Vec2::new(settings.real(x), settings.real(y)))
}

/// The grid, and the cards beside it or below.
pub fn layout(area: PageArea) -> (Diagram, [Rect; 4]) {
    let (rect, cards) = if area.is_wide() {
        let width = (area.width - 240.0).min(1040.0);
        let height = width * SIZE.y as f32 / SIZE.x as f32;
        let top = 381.0 - height / 2.0;
        (area.rect(GAP, top, width, height), area.rect(width + 2.0 * GAP, top, 204.0, height))
    } else {
        (area.rect(18.0, 54.0, 864.0, 540.0), area.rect(18.0, 604.0, 864.0, 108.0))
    };
    (Diagram { rect, low: Vec2::ZERO, high: SIZE.as_vec2() }, diagram::split(cards, GAP))
}

/// A segment of the polyline, with its fragments and their t.
struct Line {
    name: &'static str,
    ink: Color32,
    ends: [Vec2; 2],
    fragments: Vec<(IVec2, f32)>,
}

/// The primitives, and the pixels that they cover.
struct Figure {
    point: Vec2,
    size: f32,
    in_point: Vec<IVec2>,
    lines: [Line; 2],
    by_opengl: Vec<IVec2>,
}

pub fn draw(frame: &Frame, area: PageArea) -> Result<()> {
    let (settings, (diagram, cards)) = (frame.settings, layout(area));
    let [point, start, joint, end] = places(settings);
    let (size, rule) = (settings.real(&POINT_SIZE), settings.chosen(&POINT_RULE));
    let on_lines = opengl::coverage(frame, SIZE, gl::LINE_STRIP, &[start, joint, end])?;
    let on_point = {
        let _size = frame.gl.with_point_size(size);
        opengl::coverage(frame, SIZE, gl::POINTS, &[point])?
    };
    let counts = on_lines.iter().zip(on_point).map(|(line, point)| line + point);
    let by_opengl =
        diagram.pixels().zip(counts).filter_map(|(at, count)| (count > 0).then_some(at));
    let in_point = match rule {
        PointRule::Square => rules::square_point(point, size),
        PointRule::Integer => rules::integer_point(point, size),
    };
    let line = |name, ink, a, b| Line { name, ink, ends: [a, b], fragments: rules::line(a, b) };
    let lines = [line("first", ink::BLUE, start, joint), line("second", ink::VIOLET, joint, end)];
    let figure = Figure { point, size, in_point, lines, by_opengl: by_opengl.collect() };

    frame.sketch("figures", |sketch| {
        let hint = "Drag the handles. The number in a fragment is t";
        area.heading(sketch, "Points and lines", hint);
        figure.draw(&sketch.clipped(diagram.rect.expand(1.0)), diagram);
        let inks = [ink::GREEN, ink::BLUE, ink::BLUE, ink::VIOLET];
        for (at, ink) in handles(settings, area).into_iter().zip(inks) {
            diagram::handle(sketch, at, ink);
        }
        figure.count(sketch, diagram, cards, rule.name());
    })
}

impl Figure {
    fn draw(&self, sketch: &Sketch, diagram: Diagram) {
        sketch.fill(diagram.rect, ink::GROUND);
        for &pixel in &self.in_point {
            sketch.fill(diagram.cell(pixel), ink::GREEN.gamma_multiply(0.4));
        }
        for line in &self.lines {
            for &(pixel, _) in &line.fragments {
                sketch.fill(diagram.cell(pixel), line.ink.gamma_multiply(0.45));
            }
        }
        diagram.grid_lines(sketch);
        for pixel in diagram.pixels() {
            mark(sketch, diagram, pixel, self.by_opengl.contains(&pixel));
        }
        let [low, high] = [-0.5, 0.5].map(|side| diagram.point(self.point + side * self.size));
        sketch.outline(Rect::from_two_pos(low, high), 2.0, ink::GREEN);
        for line in &self.lines {
            let [from, to] = line.ends.map(|end| diagram.point(end));
            sketch.arrow(from, to, 2.5, line.ink);
            for &(pixel, t) in &line.fragments {
                // In the corner that is farthest from the line.
                let cell = diagram.cell(pixel).shrink(3.0);
                let away = |corner: &Align2| {
                    (corner.pos_in_rect(&cell) - from).dot((to - from).rot90()).abs()
                };
                if let Some(corner) = CORNERS.into_iter().max_by(|a, b| away(a).total_cmp(&away(b)))
                {
                    let at = corner.pos_in_rect(&cell);
                    sketch.text(at, corner, 14.0, ink::TEXT, format!("{t:.2}"));
                }
            }
        }
    }

    /// A card for each line, one for the point and one for the driver.
    fn count(&self, sketch: &Sketch, diagram: Diagram, cards: [Rect; 4], rule: &str) {
        let card = |index: usize, ink, name: &str, count: usize, detail: &str| {
            diagram::card(sketch, cards[index], ink, name, &count.to_string(), detail)
        };
        for (index, line) in self.lines.iter().enumerate() {
            let reach = (line.ends[1] - line.ends[0]).abs();
            let name =
                format!("{} line, {}-major", line.name, if reach.y <= reach.x { "x" } else { "y" });
            card(index, line.ink, &name, line.fragments.len(), "pixels whose diamonds\nit leaves");
        }
        let name = format!("point of size {:.2}", self.size);
        card(2, ink::GREEN, &name, self.in_point.len(), &format!("pixels by the\n{rule} rule"));

        let on_lines = self.lines.iter().flat_map(|line| &line.fragments).map(|(pixel, _)| pixel);
        let ours: Vec<_> = on_lines.chain(&self.in_point).copied().collect();
        let differs = |pixel: &IVec2| ours.contains(pixel) != self.by_opengl.contains(pixel);
        let unlike = diagram.pixels().filter(differs).count();
        let detail = format!("pixels, with gold centres\nunlike ours: {unlike}");
        card(3, ink::GOLD, "this driver", self.by_opengl.len(), &detail);
    }
}

/// A pixel's diamond and its centre.
fn mark(sketch: &Sketch, diagram: Diagram, pixel: IVec2, is_drawn_by_opengl: bool) {
    let centre = pixel.as_vec2() + 0.5;
    let diamond = [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y].map(|tip| centre + tip / 2.0);
    diagram.outline(sketch, &diamond, 0.6, ink::FAINT);
    let (radius, ink) = if is_drawn_by_opengl { (5.0, ink::GOLD) } else { (1.5, ink::QUIET) };
    sketch.dot(diagram.point(centre), radius, ink);
}

fn handles(settings: &Settings, area: PageArea) -> [Pos2; 4] {
    places(settings).map(|place| layout(area).0.point(place))
}

pub fn handle_at(settings: &Settings, area: PageArea, mouse: Pos2) -> Option<usize> {
    diagram::handle_at(&handles(settings, area), mouse)
}

pub fn drag(settings: &mut Settings, area: PageArea, handle: usize, mouse: Pos2) {
    if let Some([x, y]) = HANDLES.get(handle) {
        diagram::set_place(settings, [x, y], layout(area).0.value(mouse));
    }
}

/// Moves the nearest handle to the mouse.
pub fn click(settings: &mut Settings, area: PageArea, mouse: Pos2) {
    let is_on_grid = layout(area).0.rect.contains(mouse);
    if let Some(handle) = diagram::nearest(&handles(settings, area), mouse).filter(|_| is_on_grid) {
        drag(settings, area, handle, mouse);
    }
}
