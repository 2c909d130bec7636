//! Under the picture, while an exercise is open: the verdict, the task, and the hints.

use std::rc::Rc;

use egui::{Color32, Image, Panel, RichText, ScrollArea, Sense, TextureHandle, Ui, vec2};

use super::prose::Prose;
use super::style;
use crate::app::Against;
use crate::app::exercise::{Exercise, Verdict};
use crate::app::window::workbench::Workbench;
use crate::files::markdown;

/// What the picture can show: the button, and what is left of the wipe and how much of it.
const COMPARISONS: [(&str, Against, Option<f32>); 4] = [
    ("Yours", Against::Goal, None),
    ("Goal", Against::Goal, Some(1.0)),
    ("Wipe", Against::Goal, Some(0.5)),
    ("Difference", Against::Difference, Some(1.0)),
];

#[derive(Default)]
pub struct Task {
    /// The last verdict, with its pictures.
    shown: Option<(Rc<Verdict>, Vec<TextureHandle>)>,
}

impl Task {
    /// With `explains`, the solution's explanation is shown even before the exercise is passed.
    pub fn show(&mut self, ui: &mut Ui, workbench: &mut Workbench, explains: bool) {
        let Some(attempt) = &workbench.attempt else { return };
        let (exercise, verdict, is_checking) =
            (attempt.exercise.clone(), attempt.verdict.clone(), attempt.is_checking);
        let has_passed = verdict.as_ref().is_some_and(|verdict| verdict.passed);
        let room = ui.available_height();
        let pane =
            Panel::bottom("task").resizable(true).default_size(0.58 * room).max_size(0.8 * room);
        pane.frame(style::panel_frame().fill(style::CODE_GROUND).inner_margin(10)).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| comparisons(ui, workbench, &exercise));
            let foot = Panel::bottom("task's buttons").frame(style::foot_frame()).resizable(false);
            let has_new_hint = foot
                .show(ui, |ui| {
                    ui.horizontal_wrapped(|ui| buttons(ui, workbench, &exercise, has_passed)).inner
                })
                .inner;

            status(ui, verdict.as_deref(), is_checking);

            let prose = |ui: &mut Ui, text: &str| {
                ui.push_id(text, |ui| {
                    Prose { size: 15.0, lesson: None }.show(ui, &markdown::parse(text)).is_some()
                });
            };
            ScrollArea::vertical()
                .id_salt((&exercise.name, has_passed || explains))
                .auto_shrink(false)
                .show(ui, |ui| {
                    ui.label(style::section(&exercise.title));
                    if let Some(answers) = exercise.answers().filter(|_| has_passed || explains) {
                        prose(ui, &answers.explanation);
                        ui.label(style::section("The task"));
                    }
                    prose(ui, &exercise.task);
                    if let Some(verdict) = verdict.filter(|verdict| !verdict.passed) {
                        self.pictures(ui, workbench, verdict);
                    }
                    let shown = workbench.practice().progress.of(&exercise).hints;
                    for (number, hint) in (1..=shown).zip(&exercise.hints) {
                        ui.label(style::section(format!("Hint {number}")));
                        prose(ui, hint);
                    }
                    if has_new_hint {
                        ui.scroll_to_cursor(Some(egui::Align::BOTTOM));
                    }
                });
        });
    }

    /// The three pictures of the case that failed.
    fn pictures(&mut self, ui: &mut Ui, workbench: &mut Workbench, verdict: Rc<Verdict>) {
        self.shown.take_if(|(shown, _)| !Rc::ptr_eq(shown, &verdict));
        let load = |picture| style::texture(ui, "verdict", picture);
        let (_, textures) = self
            .shown
            .get_or_insert_with(|| (verdict.clone(), verdict.pictures.iter().map(load).collect()));

        let width = ((ui.available_width() - 16.0) / 3.0).clamp(1.0, 240.0);
        ui.horizontal(|ui| {
            for (texture, name) in textures.iter().zip(["Yours", "The goal", "Their difference"]) {
                let image = Image::new(texture)
                    .fit_to_exact_size(vec2(width, width / texture.aspect_ratio()));
                let hint = format!("{name}. Click to set the scene up as this case has it.");
                if ui.add(image.sense(Sense::click())).on_hover_text(hint).clicked() {
                    let shown = workbench.show_case(verdict.case);
                    workbench.report(shown.map(|()| None));
                }
            }
        });
    }
}

/// The verdict. Its height never changes, so that the task does not jump as the student types.
fn status(ui: &mut Ui, verdict: Option<&Verdict>, is_checking: bool) {
    const HEIGHT: f32 = 50.0;
    // The editor lists a compiler's errors in full.
    let reason = verdict.and_then(|verdict| verdict.reason.lines().next()).unwrap_or_default();
    let (text, fill) = match verdict {
        _ if is_checking => ("Checking…".to_owned(), style::GROUND),
        Some(verdict) if verdict.passed => (format!("Right. {reason}"), style::PASSED_GROUND),
        Some(verdict) if verdict.is_untouched() => (reason.to_owned(), style::GROUND),
        _ => (format!("Not yet. {reason}"), style::WARNING_GROUND),
    };
    style::plate(fill).show(ui, |ui| {
        let scroll = ScrollArea::vertical().id_salt("status").auto_shrink(false);
        let text = RichText::new(text).size(14.0).color(Color32::WHITE);
        scroll.min_scrolled_height(HEIGHT).max_height(HEIGHT).show(ui, |ui| ui.label(text));
    });
}

fn comparisons(ui: &mut Ui, workbench: &mut Workbench, exercise: &Exercise) {
    if exercise.answers().is_none() {
        return drop(
            ui.label(style::quiet("This copy has the goal only as the small pictures below.")),
        );
    }
    let shot = &mut workbench.shot;
    for (name, against, wipe) in COMPARISONS {
        let is_chosen = match (shot.wipe, wipe) {
            (Some(now), Some(own)) => {
                shot.against == against
                    && (against == Against::Difference || (now < 1.0) == (own < 1.0))
            }
            (now, own) => now == own,
        };
        if ui.selectable_label(is_chosen, name).clicked() {
            (shot.against, shot.wipe) = (against, wipe);
        }
    }
}

/// Returns whether a hint was asked for.
fn buttons(ui: &mut Ui, workbench: &mut Workbench, exercise: &Exercise, has_passed: bool) -> bool {
    let practice = workbench.practice();
    let (shown, count, next) =
        (practice.progress.of(exercise).hints, exercise.hints.len(), practice.next_after(exercise));
    let hint = egui::Button::new(format!("Hint {} of {count}", shown.saturating_add(1).min(count)));
    let wants_hint = ui.add_enabled(shown < count, hint).clicked();
    if wants_hint {
        workbench.note_progress(exercise, |record| record.hints = shown + 1);
    }
    let mut outcome = Ok(());
    if let Some(next) = next {
        let button = egui::Button::new("Next exercise");
        let button = if has_passed { button.fill(style::PASSED_GROUND) } else { button };
        if ui.add(button).on_hover_text(&next.title).clicked() {
            outcome = workbench.open_exercise(next);
        }
    }
    if ui
        .button("Leave")
        .on_hover_text("Go back to the lesson's own shaders. Your files are kept")
        .clicked()
    {
        outcome = workbench.leave_exercise();
    }
    workbench.report(outcome.map(|()| None));
    wants_hint
}
