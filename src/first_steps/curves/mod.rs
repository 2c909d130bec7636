//! Curved shapes from a few control points, cut into pieces by the tessellation stages.
//!
//! The first page draws a Bézier curve, in `curve.rs`, and the second a patch, in `patch.rs`.

mod curve;
mod figure;
mod params;
mod patch;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use super::layout::Layout;
use super::{BESIDE_A_MARGIN, camera, handles, lens};
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, Settings};
use params::{PAGE, POINTS, Page};

pub static OUTLINE: Outline = Outline {
    name: "curves",
    title: "A curve and a patch",
    notes: include_str!("../../../docs/lessons/curves.md"),
    controls: Controls { params: params::ALL, ..Controls::NONE },
    camera: CameraRig {
        viewpoint: |settings, size| lens(settings, size, 36.0, BESIDE_A_MARGIN),
        ..camera(Vec3::new(1.1, -3.5, 4.0), Vec3::new(0.0, 0.0, 0.15))
    },
    programs: &[&curve::PROGRAM, &patch::PROGRAM],
    create: |gl, _| {
        Ok(Box::new(Curves { curve: curve::Curve::new(gl)?, patch: patch::Patch::new(gl)? }))
    },
    ..Outline::BLANK
};

struct Curves {
    curve: curve::Curve,
    patch: patch::Patch,
}

impl Lesson for Curves {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let layout = Layout::new(frame.target.size());
        match frame.settings.chosen(&PAGE) {
            Page::Curve => {
                let points = curve::control_points(frame.settings);
                self.curve.draw(frame, layout.square_pixels(), &points)?;
                figure::of_curve(frame, &layout, points)
            }
            Page::Patch => {
                let points = patch::control_points(frame.settings);
                self.patch.draw(frame, layout.picture_pixels(), &points)?;
                let inset = figure::of_patch(frame, &layout, &points)?;
                self.patch.draw_unit_square(frame, layout.page.region(inset))
            }
        }
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let handle = handles::find(&curve::control_points(settings), at, size);
        handle.filter(|_| settings.chosen(&PAGE) == Page::Curve)
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        POINTS[handle]
            .move_to(settings, Layout::new(size).under_mouse(at).clamp(-Vec2::ONE, Vec2::ONE));
    }
}
