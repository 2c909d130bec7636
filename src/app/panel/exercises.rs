//! The tab Exercises: this lesson's exercises with their ticks, and how far the whole course is.

use std::rc::Rc;

use egui::{Button, Color32, ProgressBar, RichText, Ui, vec2};

use super::style;
use crate::app::exercise::Exercise;
use crate::app::window::workbench::{Practice, Workbench};

pub fn show(ui: &mut Ui, workbench: &mut Workbench) {
    let (lesson, open) =
        (workbench.shot.lesson(), workbench.attempt.as_ref().map(|it| it.exercise.name.clone()));
    let Practice { exercises, progress, work, .. } = workbench.practice();
    let is_passed = |exercise: &&Rc<Exercise>| progress.of(exercise).passed;
    let mut chosen = None;

    ui.label("Each exercise is a shader to finish or to mend. It is checked as you type.");
    for exercise in exercises.0.iter().filter(|exercise| exercise.lesson == lesson) {
        let (tick, fill) = match is_passed(&exercise) {
            true => ("✔", style::PASSED_GROUND),
            false if open.as_ref() == Some(&exercise.name) => ("○", style::CHOSEN_GROUND),
            false => ("○", style::CODE_GROUND),
        };
        let title = RichText::new(format!("{tick}  {}", exercise.title)).color(Color32::WHITE);
        let button = Button::new(title).right_text(style::quiet(exercise.kind.invitation())).wrap();
        if ui.add(button.fill(fill).min_size(vec2(ui.available_width(), 44.0))).clicked() {
            chosen = Some(exercise.clone());
        }
    }

    ui.add_space(10.0);
    ui.label(style::section("The whole course"));
    let (passed, all) = (exercises.0.iter().filter(is_passed).count(), exercises.0.len());
    ui.add(
        ProgressBar::new(passed as f32 / all.max(1) as f32)
            .text(format!("{passed} of {all} passed")),
    );
    if let Some(next) = exercises.0.iter().find(|exercise| !is_passed(exercise))
        && ui.button("Open the first that is not passed").on_hover_text(&next.title).clicked()
    {
        chosen = Some(next.clone());
    }
    ui.label(style::quiet(format!("Your answers are plain files in {}", work.folder.display())));

    if let Some(exercise) = chosen {
        let opened = workbench.open_exercise(exercise);
        workbench.report(opened.map(|()| None));
    }
}
