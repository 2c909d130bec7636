//! Points of the layout's square that the mouse can drag. Each is a pair of parameters.

use glam::{UVec2, Vec2};

use super::layout::Layout;
use crate::lesson::sketch::{Color32, Sketch};
use crate::lesson::{Param, Settings};

/// The ring's radius, in points of the page.
const RADIUS: f32 = 11.0;

pub struct Handle {
    pub x: Param<f64>,
    pub y: Param<f64>,
}

impl Handle {
    /// It can be dragged a little way out of the square.
    pub const fn new(names: [&'static str; 2], helps: [&'static str; 2], at: [f64; 2]) -> Self {
        Self {
            x: Param::real(names[0], [-1.5, 1.5], at[0]).help(helps[0]),
            y: Param::real(names[1], [-1.5, 1.5], at[1]).help(helps[1]),
        }
    }

    pub fn point(&self, settings: &Settings) -> Vec2 {
        Vec2::new(settings.real(&self.x), settings.real(&self.y))
    }

    pub fn move_to(&self, settings: &mut Settings, point: Vec2) {
        settings.set_rounded(&self.x, point.x, 2);
        settings.set_rounded(&self.y, point.y, 2);
    }
}

/// The number of the point that the mouse is on. `at` is in shares of the picture's `size`.
pub fn find(points: &[Vec2], at: Vec2, size: UVec2) -> Option<usize> {
    let layout = Layout::new(size);
    let mouse = layout.page.point(at);
    points.iter().rposition(|&point| layout.to_page(point).distance(mouse) < RADIUS + 5.0)
}

pub fn draw(sketch: &Sketch, layout: &Layout, point: Vec2, ink: Color32) {
    let at = layout.to_page(point);
    sketch.painter.circle_stroke(at, RADIUS, (5.5, Color32::from_black_alpha(130)));
    sketch.painter.circle_stroke(at, RADIUS, (3.0, ink));
}
