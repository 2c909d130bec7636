//! The picture of the plane w = 1, seen from straight above.

use glam::{Mat4, Vec2, Vec3};

use super::projective::{Meaning, meaning, point_at};

use crate::foundations::diagram::{Pen, Viewport};
use crate::geometry::camera::Viewpoint;
use crate::lesson::sketch::{Color32, Rect, Sketch, ink, vec2};

pub const CAPTION: &str = "The plane w = 1, from above";

pub const PAPER: Color32 = Color32::from_rgb(33, 42, 60);

pub struct Plane {
    pub viewport: Viewport,
    /// The corners of the part that is in the picture.
    pub low: Vec2,
    pub high: Vec2,
}

impl Plane {
    /// Shows at least `reach` units on every side of `middle`, at one scale along both axes.
    pub fn new(rect: Rect, middle: Vec2, reach: f32) -> Self {
        let size = Vec2::new(rect.width(), rect.height());
        let half = reach * size / size.min_element();
        let view = Mat4::from_translation(-middle.extend(0.0));
        let projection = Mat4::from_scale(half.recip().extend(1.0));
        let viewpoint = Viewpoint { view, projection, eye: Vec3::ZERO };
        Self { viewport: Viewport { rect, viewpoint }, low: middle - half, high: middle + half }
    }

    /// Fills the picture with squared paper, and returns a pen that draws on it.
    pub fn paper(&self, sketch: &Sketch) -> Pen<'_> {
        sketch.fill(self.viewport.rect, PAPER);
        let (pen, low, high) = (self.viewport.pen(sketch), self.low, self.high);
        let faint = ink::BLUE.gamma_multiply(0.13);
        for x in (low.x as i32..=high.x as i32).map(|x| x as f32) {
            pen.line([low.y, high.y].map(|y| Vec3::new(x, y, 1.0)), 1.0, faint);
        }
        for y in (low.y as i32..=high.y as i32).map(|y| y as f32) {
            pen.line([low.x, high.x].map(|x| Vec3::new(x, y, 1.0)), 1.0, faint);
        }
        pen
    }

    pub fn draw_axes(&self, pen: &Pen) {
        for (axis, name) in [(Vec2::X, "x"), (Vec2::Y, "y")] {
            let start = (self.low * axis).extend(1.0);
            pen.arrow(start, self.towards(axis), 1.5, ink::QUIET, name);
        }
    }

    /// The line (a, b, c), right across the picture.
    pub fn draw_line(&self, pen: &Pen, line: Vec3, ink: Color32) {
        pen.line([self.low.y - 1.0, self.high.y + 1.0].map(|y| point_at(line, y)), 3.5, ink);
    }

    /// A dot under its name. A point that is out of the picture gets an arrow towards it.
    pub fn draw_point(&self, pen: &Pen, point: Vec3, ink: Color32, name: &str) {
        let (direction, text) = match meaning(point) {
            Meaning::Place(place) if place == place.clamp(self.low, self.high) => {
                pen.dot(place.extend(1.0), ink, "");
                return self.label(pen, place.extend(1.0), ink, name);
            }
            Meaning::Place(place) => (place.normalize(), "far away"),
            Meaning::Direction(direction) => (direction, "to infinity"),
            Meaning::Nothing => return,
        };
        let tip = self.towards(direction);
        pen.arrow(Vec3::Z, tip, 4.0, ink, "");
        self.label(pen, tip, ink, text);
    }

    /// Above a point, but moved in from the picture's edges and out from under its caption.
    fn label(&self, pen: &Pen, at: Vec3, ink: Color32, text: &str) {
        let (unit, half_width) = (self.unit(), 4.6 * text.len() as f32 + 12.0);
        let is_high = at.y > self.high.y - 72.0 * unit;
        let x = at.x.min(self.high.x - half_width * unit).max(self.low.x + half_width * unit);
        pen.tag(at.with_x(x), vec2(0.0, if is_high { 24.0 } else { -24.0 }), ink, text);
    }

    /// How much of the plane one point of the page covers.
    fn unit(&self) -> f32 {
        (self.high.x - self.low.x) / self.viewport.rect.width()
    }

    /// As far as one can go from the origin in this direction, and leave room for a name.
    fn towards(&self, direction: Vec2) -> Vec3 {
        let margin = self.unit() * Vec2::new(32.0, 76.0);
        let edge = Vec2::select(direction.cmpge(Vec2::ZERO), self.high, self.low).abs() - margin;
        ((edge / direction.abs()).min_element() * direction).extend(1.0)
    }
}
