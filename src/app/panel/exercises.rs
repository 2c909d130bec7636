//! The tab Exercises: this lesson's exercises with their ticks, and how far the whole course is.

use std::rc::Rc;

use egui::{Button, Color32, ProgressBar, RichText, Sense, Ui, vec2};

use super::style;
use crate::app::exercise::Exercise;
use crate::app::window::workbench::{Practice, Workbench};

/// Of an exercise's row, in points.
const HEIGHT: f32 = 42.0;

pub fn show(ui: &mut Ui, workbench: &mut Workbench) {
    let (lesson, open) =
        (workbench.shot.lesson(), workbench.attempt.as_ref().map(|it| it.exercise.name.clone()));
    let Practice { exercises, progress, work, .. } = workbench.practice();
    let is_passed = |exercise: &&Rc<Exercise>| progress.of(exercise).passed;
    let mut chosen = None;

    ui.label("Each exercise is a shader to finish or to mend. It is checked as you type.");
    for exercise in exercises.0.iter().filter(|exercise| exercise.lesson == lesson) {
        let fill = match is_passed(&exercise) {
            true => style::PASSED_GROUND,
            false if open.as_ref() == Some(&exercise.name) => style::CHOSEN_GROUND,
            false => style::CODE_GROUND,
        };
        let title = RichText::new(&exercise.title).color(Color32::WHITE);
        let button = Button::new(title).right_text(style::quiet(exercise.kind.invitation())).wrap();
        ui.horizontal(|ui| {
            tick(ui, is_passed(&exercise));
            if ui.add(button.fill(fill).min_size(vec2(ui.available_width(), HEIGHT))).clicked() {
                chosen = Some(exercise.clone());
            }
        });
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

/// A tick or an empty ring. The fonts have no tick.
fn tick(ui: &mut Ui, is_ticked: bool) {
    let middle = ui.allocate_exact_size(vec2(22.0, HEIGHT), Sense::hover()).0.center();
    let strokes = [vec2(-8.0, 0.0), vec2(-2.0, 7.0), vec2(9.0, -8.0)];
    match is_ticked {
        true => ui.painter().line(strokes.map(|it| middle + it).to_vec(), (3.0, style::ADDED)),
        false => ui.painter().circle_stroke(middle, 7.0, (1.5, style::QUIET)),
    };
}
