//! What is written over the picture: errors, messages, the wipe's line and the list of keys.

use std::time::Instant;

use egui::{Align2, Color32, Grid, Id, Label, Pos2, Rect, RichText, Stroke, Ui, vec2};
use glam::UVec2;

use super::style;
use crate::app::window::{keys::APPLICATION_KEYS, workbench::Workbench};

/// A long log is cut here, so that it leaves some of the picture to be seen.
const MOST_ERROR_LINES: usize = 14;

/// The bottom corners are taken: by the value under the cursor, and by a lesson's own readout.
const ABOVE_THE_FOOT: egui::Vec2 = vec2(0.0, 44.0);

pub fn show(
    ui: &mut Ui,
    picture: Rect,
    workbench: &mut Workbench,
    hover: Option<UVec2>,
    shows_problems: bool,
    lists_keys: &mut bool,
) {
    let inner = picture.shrink(12.0);
    let plate = |id: &str, at: Pos2, anchor: Align2, fill: Color32, text: RichText| {
        let area =
            egui::Area::new(Id::unique(id)).fixed_pos(at).pivot(anchor).constrain_to(picture);
        area.interactable(false).fade_in(false).show(ui, |ui| {
            style::plate(fill).show(ui, |ui| {
                ui.set_max_width((inner.width() - 20.0).max(1.0));
                ui.add(Label::new(text).wrap().selectable(false));
            });
        });
    };

    let shot = &workbench.shot;
    if let Some((share, [left, right])) = shot.wipe.zip(shot.wipe_captions()) {
        let x = picture.left() + share * picture.width();
        let [before, after] = [x - 10.0, x + 10.0].map(|x| Pos2::new(x, inner.top()));
        plate("left", before, Align2::RIGHT_TOP, style::GROUND, left.into());
        ui.painter().vline(x, picture.y_range(), Stroke::new(2.0, style::ACCENT));
        ui.painter().circle_filled(Pos2::new(x, picture.center().y), 9.0, style::ACCENT);
        if share < 1.0 {
            plate("right", after, Align2::LEFT_TOP, style::GROUND, right.into());
        }
    }
    let (problems, fill) = match workbench.errors.is_empty() {
        true => (&workbench.warnings, style::WARNING_GROUND),
        false => (&workbench.errors, style::ERROR_GROUND),
    };
    if shows_problems && !problems.is_empty() {
        let lines = problems.iter().flat_map(|problem| problem.lines());
        let lines: Vec<&str> = lines.take(MOST_ERROR_LINES).collect();
        let text = RichText::new(lines.join("\n")).monospace().size(15.0).color(Color32::WHITE);
        plate("errors", inner.left_top(), Align2::LEFT_TOP, fill, text);
    }
    if let Some(value) = hover.and_then(|pixel| workbench.value_at(pixel)) {
        let text = RichText::new(value).monospace().size(15.0);
        plate("value", inner.left_bottom(), Align2::LEFT_BOTTOM, style::GROUND, text);
    }
    if workbench.shot.settings.assets.has_hidden_model() {
        let text = RichText::new(workbench.shot.lesson().why_no_model());
        plate("model", inner.right_top(), Align2::RIGHT_TOP, style::GROUND, text);
    }
    if let Some(progress) = workbench.progress() {
        let size = vec2(progress.share * picture.width(), 5.0);
        let done = Rect::from_min_size(picture.left_bottom() - vec2(0.0, size.y), size);
        ui.painter().rect_filled(done, 0, style::ACCENT);
        let text = format!("{}: {:.0}%", progress.task, 100.0 * progress.share);
        let at = inner.right_bottom() - ABOVE_THE_FOOT;
        plate("progress", at, Align2::RIGHT_BOTTOM, style::GROUND, text.into());
    }
    workbench.message.take_if(|message| message.until <= Instant::now());
    if let Some(message) = &workbench.message {
        let fill = if message.is_error { style::ERROR_GROUND } else { style::GROUND };
        let at = inner.left_bottom() - ABOVE_THE_FOOT;
        plate("message", at, Align2::LEFT_BOTTOM, fill, RichText::new(&message.text));
        ui.request_repaint_after(message.until.saturating_duration_since(Instant::now()));
    }

    let window = egui::Window::new("Keys").open(lists_keys).collapsible(false).resizable(false);
    window
        .pivot(Align2::CENTER_CENTER)
        .default_pos(picture.center())
        .show(ui, |ui| key_list(ui, workbench));
}

fn key_list(ui: &mut Ui, workbench: &Workbench) {
    let params = workbench.shot.settings.values_in_effect().into_iter();
    let params = params.filter(|(param, _)| !param.key_list().is_empty());
    let lesson: Vec<(String, &str)> =
        params.map(|(param, _)| (param.key_names(), param.name)).collect();
    let application: Vec<(String, &str)> =
        APPLICATION_KEYS.iter().map(|&(keys, help)| (keys.to_owned(), help)).collect();
    ui.horizontal_top(|ui| {
        for (id, rows) in [("lesson", lesson), ("application", application)] {
            Grid::new(id).show(ui, |ui| {
                for (keys, help) in rows {
                    ui.label(style::key(keys));
                    ui.label(help);
                    ui.end_row();
                }
            });
            ui.add_space(24.0);
        }
    });
}
