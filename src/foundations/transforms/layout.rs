//! Where the pictures lie on the page, and what a click on each does.

use glam::Vec2;

use super::matrices::Rectangle;
use super::model;
use super::params::{self, DEVICE, STEPS};
use crate::foundations::shared::point_in;
use crate::lesson::Settings;
use crate::lesson::sketch::{Page, Pos2, Rect, pos2, vec2};

const GAP: f32 = 8.0;

pub struct Layout {
    pub observer: Rect,
    /// The camera's pixels.
    pub device: Rect,
    /// The numbers of the picked pixel.
    pub readout: Rect,
    /// The model's moves, as its product is written.
    pub moves: [Rect; 4],
    /// A small picture before the first factor, and one after each.
    pub strip: [Rect; STEPS as usize + 1],
    pub matrices: [Rect; 4],
}

impl Layout {
    pub fn new(page: Page) -> Self {
        let all = page.rect.shrink(GAP);
        let (rest, matrices) = cut_bottom(all, 116.0);
        let (top, strip) = cut_bottom(rest, 120.0);
        let side = (0.345 * all.width()).min(top.height() - 130.0);
        let (observer, column) = top.split_left_right_at_x(top.right() - side);
        let (column, moves) = cut_bottom(column, 28.0);
        let (device, readout) = cut_bottom(column, column.height() - side - GAP);
        Self {
            observer: observer.with_max_x(observer.right() - GAP),
            device,
            readout,
            moves: row(moves),
            strip: row(strip),
            matrices: row(matrices),
        }
    }

    /// Where a place among the camera's pixels is shown.
    pub fn on_device(&self, place: Vec2) -> Pos2 {
        point_in(self.device, place / DEVICE as f32)
    }

    pub fn viewport(&self, viewport: Rectangle) -> Rect {
        Rect::from_two_pos(self.on_device(viewport.low), self.on_device(viewport.high))
    }

    pub fn click(&self, settings: &mut Settings, at: Pos2) {
        let among = |rects: &[Rect]| rects.iter().position(|rect| rect.contains(at));
        if self.device.contains(at) {
            // The page's y grows downwards, and the device's upwards.
            let from_corner = [at.x - self.device.left(), self.device.bottom() - at.y];
            for (param, points) in params::PIXEL.iter().zip(from_corner) {
                settings.set(param, (points / self.device.width() * DEVICE as f32).floor() as i32);
            }
            settings.set(&params::PICK, true);
        } else if let Some(step) = among(&self.strip) {
            settings.set(&params::STEP, step as f64);
            settings.set(&params::PLAY, false);
        } else if let Some(place) = among(&self.moves) {
            model::swap(settings, place);
        }
    }
}

/// A small picture's rectangle without its caption.
pub fn above_caption(cell: Rect) -> Rect {
    cell.with_max_y(cell.bottom() - 22.0)
}

fn cut_bottom(rect: Rect, height: f32) -> (Rect, Rect) {
    let cut = rect.bottom() - height;
    (rect.with_max_y(cut - GAP), rect.with_min_y(cut))
}

fn row<const N: usize>(rect: Rect) -> [Rect; N] {
    let pitch = (rect.width() + GAP) / N as f32;
    std::array::from_fn(|index| {
        let corner = pos2(rect.left() + index as f32 * pitch, rect.top());
        Rect::from_min_size(corner, vec2(pitch - GAP, rect.height()))
    })
}
