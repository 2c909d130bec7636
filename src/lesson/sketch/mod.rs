//! Diagrams, plots and lettering in a lesson's picture. They are part of the frame, so a capture
//! has them too.
//!
//! Positions are points on a [`Page`], from its top left. A page is at least 900 × 720 points
//! whatever the picture's size, so a layout that fits that fits everywhere.

mod passes;
mod plot;
mod renderer;

use egui::{FontDefinitions, FontFamily, FontId, Painter, Shape, Stroke};
use glam::{UVec2, Vec2, Vec3};

use crate::geometry::camera::Viewpoint;
use crate::gl::Region;

pub use egui::{Align2, Color32, Pos2, Rect, pos2, vec2};
pub use plot::Plot;
#[cfg(test)]
pub use renderer::SKETCH;
pub use renderer::SketchRenderer;

/// One palette for all lessons, which reads well on a dark ground.
pub mod ink {
    use super::Color32;

    pub const GROUND: Color32 = Color32::from_rgb(27, 31, 40);
    pub const FAINT: Color32 = Color32::from_rgb(74, 83, 102);
    pub const QUIET: Color32 = Color32::from_rgb(168, 176, 190);
    pub const TEXT: Color32 = Color32::from_rgb(232, 235, 240);
    pub const GOLD: Color32 = Color32::from_rgb(245, 196, 100);
    pub const RED: Color32 = Color32::from_rgb(255, 120, 110);
    pub const GREEN: Color32 = Color32::from_rgb(130, 220, 140);
    pub const BLUE: Color32 = Color32::from_rgb(110, 175, 255);
    pub const VIOLET: Color32 = Color32::from_rgb(205, 150, 255);
}

/// The fonts of the sketches and the panel.
pub fn fonts() -> FontDefinitions {
    // The monospaced font has the arrows and mathematical signs that the other lacks.
    let mut fonts = FontDefinitions::default();
    let monospaced = fonts.families[&FontFamily::Monospace].clone();
    fonts.families.entry(FontFamily::Proportional).or_default().extend(monospaced);
    fonts
}

/// A picture, measured in points.
#[derive(Clone, Copy)]
pub struct Page {
    pub rect: Rect,
    pixels: UVec2,
    pixels_per_point: f32,
}

impl Page {
    pub fn new(pixels: UVec2) -> Self {
        let pixels_per_point = (pixels.as_vec2() / Vec2::new(900.0, 720.0)).min_element();
        let size = pixels.as_vec2() / pixels_per_point;
        Self {
            rect: Rect::from_min_size(Pos2::ZERO, vec2(size.x, size.y)),
            pixels,
            pixels_per_point,
        }
    }

    /// The pixels of a rectangle, as OpenGL counts them. There is at least one.
    pub fn region(&self, rect: Rect) -> Region {
        let pixel = |point: Pos2| {
            let from_bottom = Vec2::new(point.x, self.rect.bottom() - point.y);
            (from_bottom * self.pixels_per_point).round().as_uvec2().min(self.pixels)
        };
        let at = pixel(rect.left_bottom()).min(self.pixels - 1);
        Region { at, size: pixel(rect.right_top()).saturating_sub(at).max(UVec2::ONE) }
    }

    /// The point at these shares of the width and the height, from the bottom left.
    pub fn point(&self, share: Vec2) -> Pos2 {
        self.rect.lerp_inside(vec2(share.x, 1.0 - share.y))
    }
}

/// Where a point of the world appears in a rectangle seen from `viewpoint`, unless it is behind.
pub fn project(viewpoint: &Viewpoint, rect: Rect, point: Vec3) -> Option<Pos2> {
    let clip = viewpoint.projection * viewpoint.view * point.extend(1.0);
    (clip.w > 1e-6)
        .then(|| rect.lerp_inside(vec2(0.5 + 0.5 * clip.x / clip.w, 0.5 - 0.5 * clip.y / clip.w)))
}

/// Draws on the page. What is drawn later lies on top.
pub struct Sketch {
    /// For the shapes that have no method here.
    pub painter: Painter,
}

impl Sketch {
    /// A sketch that draws only inside the rectangle.
    pub fn clipped(&self, rect: Rect) -> Self {
        Self { painter: self.painter.with_clip_rect(rect) }
    }

    /// Returns the rectangle that the text takes, as does [`code`](Self::code).
    pub fn text(
        &self,
        at: Pos2,
        anchor: Align2,
        size: f32,
        ink: Color32,
        text: impl ToString,
    ) -> Rect {
        self.painter.text(at, anchor, text, FontId::proportional(size), ink)
    }

    /// Monospaced text.
    pub fn code(
        &self,
        at: Pos2,
        anchor: Align2,
        size: f32,
        ink: Color32,
        text: impl ToString,
    ) -> Rect {
        self.painter.text(at, anchor, text, FontId::monospace(size), ink)
    }

    /// Text on a dark rectangle, which can be read over any picture.
    pub fn label(&self, at: Pos2, anchor: Align2, ink: Color32, text: impl ToString) -> Rect {
        let plate = self.painter.add(Shape::Noop);
        let rect = self.text(at, anchor, 17.0, ink, text).expand2(vec2(7.0, 3.0));
        self.painter.set(plate, Shape::rect_filled(rect, 4, ink::GROUND.gamma_multiply(0.85)));
        rect
    }

    pub fn line(&self, points: impl IntoIterator<Item = Pos2>, width: f32, ink: Color32) {
        self.painter.line(points.into_iter().collect(), Stroke::new(width, ink));
    }

    pub fn arrow(&self, from: Pos2, to: Pos2, width: f32, ink: Color32) {
        let along = (to - from).normalized() * (4.0 * width + 3.0).min(from.distance(to));
        let (neck, across) = (to - along, 0.4 * along.rot90());
        self.line([from, neck], width, ink);
        self.polygon([to, neck - across, neck + across], ink);
    }

    /// A filled convex polygon.
    pub fn polygon(&self, corners: impl IntoIterator<Item = Pos2>, ink: Color32) {
        self.painter.add(Shape::convex_polygon(corners.into_iter().collect(), ink, Stroke::NONE));
    }

    pub fn dot(&self, at: Pos2, radius: f32, ink: Color32) {
        self.painter.circle_filled(at, radius, ink);
    }

    pub fn fill(&self, rect: Rect, ink: Color32) {
        self.painter.rect_filled(rect, 0, ink);
    }

    pub fn outline(&self, rect: Rect, width: f32, ink: Color32) {
        self.painter.rect_stroke(rect, 0, Stroke::new(width, ink), egui::StrokeKind::Middle);
    }
}
