//! A part of the page that remembers what is drawn on it, so that its labels can keep clear.

use std::f32::consts::TAU;

use egui::{FontId, Vec2};

use super::paint::PLATE;
use crate::foundations::shared::caption;
use crate::lesson::sketch::{Color32, Pos2, Rect, Sketch, vec2};

/// How far from its point a label may stand. Past the second, it gets a leader line.
const GAPS: [f32; 6] = [5.0, 11.0, 19.0, 30.0, 44.0, 62.0];
const DIRECTIONS: u8 = 16;

/// A label must keep off the `taken` rectangles, and avoids the `lines` where it can.
pub struct LabelPlacer {
    pub area: Rect,
    pub taken: Vec<Rect>,
    pub lines: Vec<[Pos2; 2]>,
}

impl LabelPlacer {
    /// Takes the best place round a point for a label: clear, near, and on the side `towards`.
    pub fn place(&mut self, at: Pos2, towards: Vec2, size: Vec2) -> Rect {
        let candidate = |gap: f32, step: u8| {
            let direction = Vec2::angled(TAU * f32::from(step) / f32::from(DIRECTIONS));
            let to_rim = direction / direction.abs().max_elem() * size / 2.0;
            let rect = Rect::from_center_size(at + gap * direction + to_rim, size);
            (self.penalty(rect) + gap - 6.0 * direction.dot(towards.normalized()), rect)
        };
        let candidates =
            GAPS.into_iter().flat_map(|gap| (0..DIRECTIONS).map(move |step| candidate(gap, step)));
        let best = candidates.min_by(|a, b| a.0.total_cmp(&b.0));
        let rect = best.map_or(Rect::from_center_size(at, size), |(_, rect)| rect);
        self.taken.push(rect.expand(1.0));
        rect
    }

    /// In points: a label moves 28 further away to avoid a line, and any distance to avoid overlap.
    fn penalty(&self, rect: Rect) -> f32 {
        let covered = self.taken.iter().filter(|taken| taken.intersects(rect)).count();
        let crossed = self.lines.iter().filter(|&&line| crosses(line, rect.expand(2.0))).count();
        let lost = usize::from(!self.area.contains_rect(rect));
        (1000 * (covered + lost) + 28 * crossed.min(3)) as f32
    }
}

/// By separating axes in the plane: the rectangle's two, and the segment's normal.
fn crosses([from, to]: [Pos2; 2], rect: Rect) -> bool {
    let normal = (to - from).rot90();
    Rect::from_two_pos(from, to).intersects(rect)
        && normal.dot(rect.center() - from).abs() <= normal.abs().dot(rect.size() / 2.0)
}

struct Label {
    at: Pos2,
    towards: Vec2,
    ink: Color32,
    text: String,
}

pub struct Canvas {
    /// Labels may cover what is drawn directly with this.
    pub sketch: Sketch,
    placer: LabelPlacer,
    labels: Vec<Label>,
}

impl Canvas {
    pub fn new(sketch: &Sketch, area: Rect) -> Self {
        let placer = LabelPlacer { area, taken: Vec::new(), lines: Vec::new() };
        Self { sketch: sketch.clipped(area), placer, labels: Vec::new() }
    }

    pub fn area(&self) -> Rect {
        self.placer.area
    }

    pub fn line(&mut self, ends: [Pos2; 2], width: f32, ink: Color32) {
        self.sketch.line(ends, width, ink);
        self.placer.lines.push(ends);
    }

    /// With a dark rim, to show over any picture.
    pub fn dot(&mut self, at: Pos2, radius: f32, ink: Color32) {
        self.sketch.dot(at, radius + 1.5, PLATE);
        self.sketch.dot(at, radius, ink);
        self.reserve(Rect::from_center_size(at, Vec2::splat(2.0 * radius)));
    }

    pub fn reserve(&mut self, rect: Rect) {
        self.placer.taken.push(rect);
    }

    pub fn caption(&mut self, text: &str) {
        self.reserve(caption(&self.sketch, self.area(), text));
    }

    /// The label waits for [`draw_labels`](Self::draw_labels). Earlier ones get the better places.
    pub fn label(&mut self, at: Pos2, towards: Vec2, ink: Color32, text: impl ToString) {
        if self.area().contains(at) {
            self.labels.push(Label { at, towards, ink, text: text.to_string() });
        }
    }

    /// Writes the labels, now that all they must avoid is known.
    pub fn draw_labels(mut self, size: f32) {
        let painter = &self.sketch.painter;
        for Label { at, towards, ink, text } in self.labels {
            let text = painter.layout_no_wrap(text, FontId::proportional(size), ink);
            let margin = vec2(size / 5.0, 0.0);
            let rect = self.placer.place(at, towards, text.size() + 2.0 * margin);
            if rect.distance_to_pos(at) > GAPS[1] + 1.0 {
                self.sketch.line([at, rect.clamp(at)], 1.0, ink.gamma_multiply(0.7));
            }
            painter.rect_filled(rect, 4, PLATE.gamma_multiply(0.8));
            painter.galley(rect.min + margin, text, ink);
        }
    }
}
