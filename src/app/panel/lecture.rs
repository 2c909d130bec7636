//! The strip under the picture that shows a tour's step. It stays when the panel is hidden.

use egui::{Align, Button, Label, Layout, Panel, ScrollArea, Ui};

use super::prose::Prose;
use super::style;
use crate::app::window::workbench::Workbench;

/// In points. It has room for four lines, and its upper edge can be dragged.
const HEIGHT: f32 = 150.0;

pub fn show(ui: &mut Ui, workbench: &mut Workbench) {
    let Some(lecture) = &workbench.lecture else { return };
    let (step, count, section) = (lecture.step, lecture.tour.steps.len(), lecture.section());
    let (mut wanted, mut leaves) = (None, false);
    let most = ui.available_height() / 2.0;
    let strip =
        Panel::bottom("lecture").resizable(true).default_size(HEIGHT.min(most)).max_size(most);
    strip.frame(style::panel_frame().fill(style::CODE_GROUND)).show(ui, |ui| {
        // The buttons need room, and the keys do their work too.
        let has_buttons = ui.available_width() > 520.0;
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                leaves = has_buttons
                    && ui
                        .button("Leave")
                        .on_hover_text("End the tour, and stay in this lesson")
                        .clicked();
                let buttons = [
                    ("Next", "PageDown", Some(step + 1).filter(|&next| next < count)),
                    ("Again", "Set this step up afresh", Some(step)),
                    ("Back", "PageUp", step.checked_sub(1)),
                ];
                for (name, hint, other) in buttons.into_iter().filter(|_| has_buttons) {
                    if ui
                        .add_enabled(other.is_some(), Button::new(name))
                        .on_hover_text(hint)
                        .clicked()
                    {
                        wanted = other;
                    }
                }
                ui.label(format!("{} of {count}", step + 1));
                let title = Label::new(style::section(&section.title).size(23.0)).truncate();
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
            });
        });
        let words = ScrollArea::vertical().id_salt(step).auto_shrink(false);
        words.show(ui, |ui| Prose { size: 19.0, lesson: None }.show(ui, &section.words));
    });

    if let Some(step) = wanted {
        let shown = workbench.show_step(step);
        workbench.report(shown.map(|()| None));
    }
    if leaves {
        let left = workbench.leave_tour();
        workbench.report(left.map(|()| None));
    }
}
