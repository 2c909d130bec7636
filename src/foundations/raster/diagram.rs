//! What the pages share: the area to lay them out in, cards with a count, and diagrams.

use glam::{IVec2, Vec2, Vec3};

use crate::lesson::sketch::{Align2, Color32, Page, Pos2, Rect, Sketch, ink, pos2, vec2};
use crate::lesson::{Param, Settings};

/// Between figures, and round them, in points.
pub const GAP: f32 = 12.0;
/// How near a handle, in points, the mouse takes hold of it.
const REACH: f32 = 16.0;

/// 720 points high, in the middle of the picture. It is 900 wide, or up to 1280 where there is
/// room for a page's wide layout.
#[derive(Clone, Copy)]
pub struct PageArea {
    corner: Pos2,
    pub width: f32,
}

impl PageArea {
    pub fn new(page: Page) -> Self {
        let room = page.rect.width().floor();
        let width = if room < 1100.0 { 900.0 } else { room.min(1280.0) };
        Self { corner: (page.rect.center() - vec2(width, 720.0) / 2.0).round(), width }
    }

    pub fn is_wide(self) -> bool {
        self.width > 900.0
    }

    pub fn at(self, x: f32, y: f32) -> Pos2 {
        self.corner + vec2(x, y)
    }

    pub fn rect(self, x: f32, y: f32, width: f32, height: f32) -> Rect {
        Rect::from_min_size(self.at(x, y), vec2(width, height))
    }

    /// From margin to margin.
    pub fn band(self, y: f32, height: f32) -> Rect {
        self.rect(GAP, y, self.width - 2.0 * GAP, height)
    }

    pub fn heading(self, sketch: &Sketch, title: &str, hint: &str) {
        sketch.text(self.at(GAP, 14.0), Align2::LEFT_TOP, 24.0, ink::TEXT, title);
        sketch.text(self.at(self.width - GAP, 22.0), Align2::RIGHT_TOP, 16.0, ink::QUIET, hint);
    }
}

/// Equal parts of a rectangle, in a row if it is wide and in a column if it is tall.
pub fn split<const N: usize>(rect: Rect, gap: f32) -> [Rect; N] {
    let along = if rect.width() > rect.height() { vec2(1.0, 0.0) } else { vec2(0.0, 1.0) };
    let stride = along * (rect.size().max_elem() + gap) / N as f32;
    let size = rect.size() - stride * (N - 1) as f32;
    std::array::from_fn(|index| Rect::from_min_size(rect.min + stride * index as f32, size))
}

/// A name, a large count and two lines of detail. It needs a height of 108 points.
pub fn card(sketch: &Sketch, rect: Rect, ink: Color32, name: &str, count: &str, detail: &str) {
    let line = |y: f32| rect.left_center() + vec2(GAP, y);
    sketch.fill(rect, ink::GROUND);
    sketch.text(line(-48.0), Align2::LEFT_TOP, 18.0, ink, name);
    sketch.text(line(-26.0), Align2::LEFT_TOP, 30.0, ink, count);
    sketch.text(line(12.0), Align2::LEFT_TOP, 15.0, ink::QUIET, detail);
}

/// Something to drag.
pub fn handle(sketch: &Sketch, at: Pos2, ink: Color32) {
    sketch.dot(at, 9.0, ink::TEXT);
    sketch.dot(at, 6.5, ink);
}

/// The index of the nearest of these handles, if the mouse is on it.
pub fn handle_at(handles: &[Pos2], mouse: Pos2) -> Option<usize> {
    nearest(handles, mouse).filter(|&index| handles[index].distance(mouse) <= REACH)
}

pub fn nearest(handles: &[Pos2], mouse: Pos2) -> Option<usize> {
    let away = |&index: &usize| handles[index].distance(mouse);
    (0..handles.len()).min_by(|a, b| away(a).total_cmp(&away(b)))
}

/// Sets a pair of coordinates to a hundredth.
pub fn set_place(settings: &mut Settings, pair: [&Param<f64>; 2], place: Vec2) {
    for (param, value) in pair.into_iter().zip(place.to_array()) {
        settings.set_rounded(param, value, 2);
    }
}

/// Sets an angle, in whole degrees, to the one that turns `from` towards `to`.
pub fn set_turn(settings: &mut Settings, angle: &Param<f64>, from: Vec2, to: Vec2) {
    settings.set(angle, from.perp_dot(to).atan2(from.dot(to)).to_degrees().round().into());
}

/// A rectangle that shows the part of a plane from `low` to `high`, with y up.
#[derive(Clone, Copy)]
pub struct Diagram {
    pub rect: Rect,
    pub low: Vec2,
    pub high: Vec2,
}

impl Diagram {
    /// Shows at least so much round `middle`, at the same scale along both axes.
    pub fn fitted(rect: Rect, middle: Vec2, extent: Vec2) -> Self {
        let size = Vec2::new(rect.width(), rect.height());
        let half = size * (extent / size).max_element() / 2.0;
        Self { rect, low: middle - half, high: middle + half }
    }

    pub fn point(&self, value: Vec2) -> Pos2 {
        let share = (value - self.low) / (self.high - self.low);
        self.rect.lerp_inside(vec2(share.x, 1.0 - share.y))
    }

    /// What a point of the page stands for. It need not be inside the diagram.
    pub fn value(&self, point: Pos2) -> Vec2 {
        let share = (point - self.rect.min) / self.rect.size();
        self.low + Vec2::new(share.x, 1.0 - share.y) * (self.high - self.low)
    }

    pub fn cell(&self, pixel: IVec2) -> Rect {
        Rect::from_two_pos(self.point(pixel.as_vec2()), self.point(pixel.as_vec2() + 1.0))
    }

    /// Every pixel, bottom row first.
    pub fn pixels(&self) -> impl Iterator<Item = IVec2> {
        let size = self.high.as_ivec2();
        (0..size.x * size.y).map(move |index| IVec2::new(index % size.x, index / size.x))
    }

    pub fn grid_lines(&self, sketch: &Sketch) {
        let Rect { min, max } = self.rect;
        for x in (0..=self.high.x as i32).map(|x| self.point(Vec2::X * x as f32).x) {
            sketch.line([pos2(x, min.y), pos2(x, max.y)], 1.0, ink::FAINT);
        }
        for y in (0..=self.high.y as i32).map(|y| self.point(Vec2::Y * y as f32).y) {
            sketch.line([pos2(min.x, y), pos2(max.x, y)], 1.0, ink::FAINT);
        }
    }

    /// A closed outline. The sides are drawn apart, because a sharp joint would grow a spike.
    pub fn outline(&self, sketch: &Sketch, corners: &[Vec2], width: f32, ink: Color32) {
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            sketch.line([self.point(from), self.point(to)], width, ink);
        }
    }
}

/// A colour whose channels run from 0 to 1.
pub fn to_ink(colour: Vec3) -> Color32 {
    let [red, green, blue] = colour.to_array().map(|channel| (255.0 * channel).round() as u8);
    Color32::from_rgb(red, green, blue)
}
