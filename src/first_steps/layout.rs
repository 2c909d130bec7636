//! The page of a first step: its picture on the left, and a margin of numbers on the right.

use glam::{UVec2, Vec2};

use crate::gl::Region;
use crate::lesson::sketch::{Align2, Color32, Page, Pos2, Rect, Sketch, ink, pos2, vec2};

const MARGIN_WIDTH: f32 = 300.0;

#[derive(Clone, Copy)]
pub struct Layout {
    pub page: Page,
    /// All that the margin leaves.
    pub picture: Rect,
    /// A square in the middle of that, with room for labels round it.
    pub square: Rect,
    margin: Rect,
}

impl Layout {
    pub fn new(size: UVec2) -> Self {
        let page = Page::new(size);
        let (picture, margin) = page.rect.split_left_right_at_x(page.rect.right() - MARGIN_WIDTH);
        let side = picture.size().min_elem() - 90.0;
        let square = Rect::from_center_size(picture.center(), vec2(side, side));
        Self { page, picture, square, margin }
    }

    pub fn picture_pixels(&self) -> Region {
        self.page.region(self.picture)
    }

    pub fn square_pixels(&self) -> Region {
        self.page.region(self.square)
    }

    /// Where a point appears, if the square shows x and y from −1 to 1.
    pub fn to_page(self, point: Vec2) -> Pos2 {
        self.square.center() + vec2(point.x, -point.y) * self.square.width() / 2.0
    }

    /// The other way round, from the mouse's place in shares of the whole picture.
    pub fn under_mouse(&self, at: Vec2) -> Vec2 {
        let offset = (self.page.point(at) - self.square.center()) / (self.square.width() / 2.0);
        Vec2::new(offset.x, -offset.y)
    }

    /// Paints the margin, and begins to write at its top.
    pub fn margin<'a>(&self, sketch: &'a Sketch) -> Margin<'a> {
        sketch.fill(self.margin, ink::GROUND);
        Margin { sketch, at: self.margin.left_top() + vec2(16.0, 8.0) }
    }
}

/// Writes lines one under another.
pub struct Margin<'a> {
    sketch: &'a Sketch,
    at: Pos2,
}

impl Margin<'_> {
    pub fn heading(&mut self, text: &str) {
        self.at.y += 16.0;
        self.at.y =
            self.sketch.text(self.at, Align2::LEFT_TOP, 20.0, ink::GOLD, text).bottom() + 6.0;
    }

    pub fn text(&mut self, text: impl ToString) {
        self.at.y =
            self.sketch.text(self.at, Align2::LEFT_TOP, 16.0, ink::QUIET, text).bottom() + 5.0;
    }

    /// A line has room for 31 characters.
    pub fn code(&mut self, ink: Color32, text: impl ToString) {
        self.at.y = self.sketch.code(self.at, Align2::LEFT_TOP, 14.5, ink, text).bottom() + 5.0;
    }

    /// Takes the margin's whole width to this height, for a drawing.
    pub fn reserve(&mut self, height: f32) -> Rect {
        let rect = Rect::from_min_size(self.at, vec2(MARGIN_WIDTH - 32.0, height));
        self.at = pos2(self.at.x, rect.bottom() + 8.0);
        rect
    }
}
