//! A thumbnail for each view. Clicking one shows it in place of the picture.

use std::collections::HashMap;

use egui::{Sense, Stroke, StrokeKind, TextureHandle, Ui};
use glam::UVec2;

use super::{controls, style};
use crate::app::window::workbench::Workbench;
use crate::lesson::View;

/// Twice the size on screen, which smooths the reduction.
pub const THUMBNAIL_PIXELS: UVec2 = UVec2::new(2 * 160, 2 * 120);

#[derive(Default)]
pub struct Thumbnails(HashMap<&'static str, TextureHandle>);

impl Thumbnails {
    pub fn show(&mut self, ui: &mut Ui, workbench: &mut Workbench) {
        if !workbench.thumbnails.is_empty() {
            self.0.clear();
        }
        for (view, pixels) in workbench.thumbnails.drain(..) {
            self.0.insert(view.name, style::texture(ui, view.name, &pixels));
        }

        controls::wipe_row(ui, workbench);
        ui.label(workbench.shot.view.help);
        ui.label(style::quiet("Point at the picture to read the value under the cursor."));
        let size = egui::vec2(THUMBNAIL_PIXELS.x as f32, THUMBNAIL_PIXELS.y as f32) / 2.0;
        let columns =
            (ui.available_width() / (size.x + ui.spacing().item_spacing.x)).max(1.0) as usize;
        for row in workbench.shot.lesson().all_views().chunks(columns) {
            ui.horizontal(|ui| {
                for &view in row {
                    if ui
                        .vertical(|ui| self.thumbnail(ui, view, size, view == workbench.shot.view))
                        .inner
                    {
                        workbench.shot.view = view;
                    }
                }
            });
        }
    }

    /// Returns whether it was clicked.
    fn thumbnail(&self, ui: &mut Ui, view: &View, size: egui::Vec2, is_chosen: bool) -> bool {
        ui.spacing_mut().item_spacing.y = 1.0;
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        if let Some(texture) = self.0.get(view.name) {
            egui::Image::new(texture).paint_at(ui, rect);
        }
        let stroke = if is_chosen {
            Stroke::new(3.0, style::ACCENT)
        } else {
            Stroke::new(1.0, style::QUIET)
        };
        ui.painter().rect_stroke(rect, 0, stroke, StrokeKind::Inside);
        ui.label(view.name);
        response.on_hover_text(view.help).clicked()
    }
}
