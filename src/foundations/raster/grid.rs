//! The page `grid`: a point and a polyline on large pixels, by our rules and by the driver.

use anyhow::Result;
use glam::{IVec2, UVec2, Vec2};

use super::paper::{self, GAP, Paper, Sheet};
use super::{opengl, rules};
use crate::foundations::raster::Topic;
use crate::gl;
use crate::lesson::sketch::{Align2, Color32, Pos2, Rect, Sketch, ink};
use crate::lesson::{AnyParam, Choice, Frame, Param, Settings, choice};

const SIZE: UVec2 = UVec2::new(16, 10);

pub static POINT_SIZE: Param<f64> = Param::real("point-size", [0.5, 6.0], 2.5)
    .help("The point's size, in pixels")
    .on_pages(&[Topic::Grid]);

choice! { pub enum PointRule { Square = "square", Integer = "integer" } }

pub static POINT_RULE: Param<PointRule> = Param::choice("point-rule", PointRule::Square)
    .help("The core profile's rule for points, or the old one")
    .on_pages(&[Topic::Grid]);
pub static POINT_X: Param<f64> =
    Param::real("point-x", [0.0, 16.0], 3.3).help("The point's x").on_pages(&[Topic::Grid]);
pub static POINT_Y: Param<f64> =
    Param::real("point-y", [0.0, 10.0], 7.8).help("The point's y").on_pages(&[Topic::Grid]);
pub static A_X: Param<f64> =
    Param::real("a-x", [0.0, 16.0], 0.6).help("x of the polyline's start").on_pages(&[Topic::Grid]);
pub static A_Y: Param<f64> =
    Param::real("a-y", [0.0, 10.0], 0.7).help("y of its start").on_pages(&[Topic::Grid]);
pub static B_X: Param<f64> =
    Param::real("b-x", [0.0, 16.0], 11.4).help("x of its joint").on_pages(&[Topic::Grid]);
pub static B_Y: Param<f64> =
    Param::real("b-y", [0.0, 10.0], 3.6).help("y of its joint").on_pages(&[Topic::Grid]);
pub static C_X: Param<f64> =
    Param::real("c-x", [0.0, 16.0], 14.6).help("x of its end").on_pages(&[Topic::Grid]);
pub static C_Y: Param<f64> =
    Param::real("c-y", [0.0, 10.0], 9.4).help("y of its end").on_pages(&[Topic::Grid]);

static HANDLES: [[&dyn AnyParam; 2]; 4] =
    [[&POINT_X, &POINT_Y], [&A_X, &A_Y], [&B_X, &B_Y], [&C_X, &C_Y]];

fn place(settings: &Settings, handle: [&dyn AnyParam; 2]) -> Vec2 {
    handle.map(|param| settings.value(param) as f32).into()
}

/// The grid, and the cards beside it or below.
pub fn layout(sheet: Sheet) -> (Paper, [Rect; 4]) {
    let (rect, cards) = if sheet.is_wide() {
        let width = (sheet.width - 240.0).min(1040.0);
        let height = width * SIZE.y as f32 / SIZE.x as f32;
        let top = 381.0 - height / 2.0;
        (sheet.rect(GAP, top, width, height), sheet.rect(width + 2.0 * GAP, top, 204.0, height))
    } else {
        (sheet.rect(18.0, 54.0, 864.0, 540.0), sheet.rect(18.0, 604.0, 864.0, 108.0))
    };
    (Paper { rect, low: Vec2::ZERO, high: SIZE.as_vec2() }, paper::split(cards, GAP))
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

pub fn draw(frame: &Frame, sheet: Sheet) -> Result<()> {
    let (settings, (paper, cards)) = (frame.settings, layout(sheet));
    let [point, start, joint, end] = HANDLES.map(|handle| place(settings, handle));
    let (size, rule) = (settings.real(&POINT_SIZE), settings.chosen(&POINT_RULE).name());
    let on_lines = opengl::coverage(frame, SIZE, gl::LINE_STRIP, &[start, joint, end])?;
    let on_point = {
        let _size = frame.gl.with_point_size(size);
        opengl::coverage(frame, SIZE, gl::POINTS, &[point])?
    };
    let counts = on_lines.iter().zip(on_point).map(|(line, point)| line + point);
    let by_opengl = paper.pixels().zip(counts).filter_map(|(at, count)| (count > 0).then_some(at));
    let in_point = match rule {
        "square" => rules::square_point(point, size),
        _ => rules::integer_point(point, size),
    };
    let line = |name, ink, from, to| Line {
        name,
        ink,
        ends: [from, to],
        fragments: rules::line(from, to),
    };
    let lines = [line("first", ink::BLUE, start, joint), line("second", ink::VIOLET, joint, end)];
    let figure = Figure { point, size, in_point, lines, by_opengl: by_opengl.collect() };

    frame.sketch("figures", |sketch| {
        sheet.heading(
            sketch,
            "Points and lines",
            "Drag the handles. The number in a fragment is t",
        );
        figure.draw(&sketch.clipped(paper.rect.expand(1.0)), paper);
        let inks = [ink::GREEN, ink::BLUE, ink::BLUE, ink::VIOLET];
        for (at, ink) in handles(settings, sheet).into_iter().zip(inks) {
            paper::handle(sketch, at, ink);
        }
        figure.count(sketch, paper, cards, rule);
    })
}

impl Figure {
    fn draw(&self, pen: &Sketch, paper: Paper) {
        pen.fill(paper.rect, ink::GROUND);
        for &pixel in &self.in_point {
            pen.fill(paper.cell(pixel), ink::GREEN.gamma_multiply(0.4));
        }
        for line in &self.lines {
            for &(pixel, _) in &line.fragments {
                pen.fill(paper.cell(pixel), line.ink.gamma_multiply(0.45));
            }
        }
        paper.rule(pen);
        for pixel in paper.pixels() {
            mark(pen, paper, pixel, self.by_opengl.contains(&pixel));
        }
        let [low, high] = [-0.5, 0.5].map(|side| paper.point(self.point + side * self.size));
        pen.outline(Rect::from_two_pos(low, high), 2.0, ink::GREEN);
        for line in &self.lines {
            let [from, to] = line.ends.map(|end| paper.point(end));
            pen.arrow(from, to, 2.5, line.ink);
            for &(pixel, t) in &line.fragments {
                // In the corner that is farthest from the line.
                let cell = paper.cell(pixel).shrink(3.0);
                let away = |corner: &Align2| {
                    (corner.pos_in_rect(&cell) - from).dot((to - from).rot90()).abs()
                };
                let corners = [
                    Align2::LEFT_TOP,
                    Align2::RIGHT_TOP,
                    Align2::LEFT_BOTTOM,
                    Align2::RIGHT_BOTTOM,
                ];
                if let Some(corner) = corners.into_iter().max_by(|a, b| away(a).total_cmp(&away(b)))
                {
                    pen.text(corner.pos_in_rect(&cell), corner, 14.0, ink::TEXT, format!("{t:.2}"));
                }
            }
        }
    }

    /// A card for each line, one for the point and one for the driver.
    fn count(&self, sketch: &Sketch, paper: Paper, cards: [Rect; 4], rule: &str) {
        let card = |index: usize, ink, name: &str, count: usize, detail: &str| {
            paper::card(sketch, cards[index], ink, name, &count.to_string(), detail)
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
        let detail = format!(
            "pixels, with gold centres\nunlike ours: {}",
            paper.pixels().filter(differs).count()
        );
        card(3, ink::GOLD, "this driver", self.by_opengl.len(), &detail);
    }
}

/// A pixel's diamond and its centre.
fn mark(sketch: &Sketch, paper: Paper, pixel: IVec2, is_drawn_by_opengl: bool) {
    let centre = pixel.as_vec2() + 0.5;
    let diamond = [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y].map(|tip| centre + tip / 2.0);
    paper.ring(sketch, &diamond, 0.6, ink::FAINT);
    let (radius, ink) = if is_drawn_by_opengl { (5.0, ink::GOLD) } else { (1.5, ink::QUIET) };
    sketch.dot(paper.point(centre), radius, ink);
}

fn handles(settings: &Settings, sheet: Sheet) -> [Pos2; 4] {
    HANDLES.map(|handle| layout(sheet).0.point(place(settings, handle)))
}

pub fn handle_at(settings: &Settings, sheet: Sheet, mouse: Pos2) -> Option<usize> {
    paper::handle_at(&handles(settings, sheet), mouse)
}

pub fn drag(settings: &mut Settings, sheet: Sheet, handle: usize, mouse: Pos2) {
    if let Some(&pair) = HANDLES.get(handle) {
        paper::set_place(settings, pair, layout(sheet).0.value(mouse));
    }
}

/// Fetches the nearest handle.
pub fn click(settings: &mut Settings, sheet: Sheet, mouse: Pos2) {
    let is_on_grid = layout(sheet).0.rect.contains(mouse);
    if let Some(handle) = paper::nearest(&handles(settings, sheet), mouse).filter(|_| is_on_grid) {
        drag(settings, sheet, handle, mouse);
    }
}
