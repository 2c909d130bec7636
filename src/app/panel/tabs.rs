//! What is in the panel: the lesson's name, the tabs, and what a link of the notes does to them.

use std::rc::Rc;

use egui::{Align, Button, Layout, RichText, ScrollArea, Ui};

use super::contents::Contents;
use super::controls::{self, Export};
use super::prose::Prose;
use super::{calls, editor, exercises, saving, style, views};
use crate::app::exercise::Exercise;
use crate::app::notes::{Notes, Tab, Target};
use crate::app::window::workbench::Workbench;
use crate::course;
use crate::files::markdown::Block;
use crate::lesson::Outline;

pub struct Tabs {
    pub tab: Tab,
    pub editor: editor::Editor,
    /// Whether to tell a newcomer where the course begins.
    greets: bool,
    /// The item of a lesson's notes whose link led away from them. It stays in sight.
    reminder: Option<(&'static Outline, &'static Block)>,
    /// The exercise that the editor was last opened on.
    exercise: Option<Rc<Exercise>>,
    timeline: controls::Timeline,
    thumbnails: views::Thumbnails,
}

impl Tabs {
    pub fn new(greets: bool) -> Self {
        let (editor, timeline, thumbnails) = Default::default();
        Self {
            tab: Tab::Controls,
            editor,
            greets,
            reminder: None,
            exercise: None,
            timeline,
            thumbnails,
        }
    }

    /// Returns the button of the foot that wants the picture's command, if one was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workbench: &mut Workbench,
        contents: &mut Contents,
    ) -> Option<Export> {
        course_row(ui, workbench, contents);
        let tab = self.tab;
        ui.horizontal_wrapped(|ui| {
            // All six must fit in one row.
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (0.0, 5.5);
            for tab in Tab::ALL {
                ui.selectable_value(
                    &mut self.tab,
                    tab,
                    RichText::new(format!("{tab:?}")).size(15.0),
                );
            }
        });
        ui.separator();
        let foot = egui::Panel::bottom("timeline").frame(style::foot_frame()).resizable(false);
        let export = foot.show(ui, |ui| self.timeline.show(ui, workbench)).inner;

        let notices = |ui: &mut Ui| {
            saving::show(ui, workbench);
            self.greet(ui, workbench, contents);
            self.show_reminder(ui, workbench)
        };
        let mut clicked = ui.scope(notices).inner;

        let lesson = workbench.shot.lesson();
        let scroll = ScrollArea::new([self.tab == Tab::Calls, true])
            .id_salt((self.tab, lesson.name))
            .auto_shrink(false);
        match self.tab {
            Tab::Controls => _ = scroll.show(ui, |ui| controls::show(ui, workbench)),
            Tab::Notes => {
                clicked = scroll
                    .show(ui, |ui| Prose::notes_of(lesson).show(ui, &Notes::of(lesson).blocks))
                    .inner
            }
            Tab::Views => _ = scroll.show(ui, |ui| self.thumbnails.show(ui, workbench)),
            Tab::Shaders => self.editor.show(ui, workbench),
            Tab::Calls => _ = scroll.show(ui, |ui| calls::show(ui, workbench)),
            Tab::Exercises => _ = scroll.show(ui, |ui| exercises::show(ui, workbench)),
        }
        if let Some((target, block)) = clicked {
            self.follow(target, workbench);
            self.reminder = Some((lesson, block));
            ui.request_repaint();
        }
        if self.tab != tab {
            // The panel's width may change with the tab.
            ui.request_repaint();
        }
        export
    }

    /// Opens the editor on an exercise that has just been opened.
    pub fn follow_exercise(&mut self, ui: &Ui, workbench: &Workbench) {
        let open = workbench.attempt.as_ref().map(|attempt| &attempt.exercise);
        if open.map(|it| &it.name) == self.exercise.as_ref().map(|it| &it.name) {
            return;
        }
        self.exercise = open.cloned();
        self.tab = match (open, self.tab) {
            (Some(_), _) => Tab::Shaders,
            (None, Tab::Shaders) => Tab::Exercises,
            (None, other) => other,
        };
        if let Some(exercise) = open {
            let marked = exercise.start.iter().find(|(_, text)| text.contains("TODO"));
            let file = marked.or(exercise.start.first_key_value());
            file.into_iter().for_each(|(name, _)| self.editor.open_shader(name, "TODO".to_owned()));
        }
        ui.request_repaint();
    }

    /// Opens a lesson on its notes, for someone who comes to read it.
    pub fn read(&mut self, lesson: &'static Outline, workbench: &mut Workbench) {
        workbench.shot.open(lesson);
        self.tab = Tab::Notes;
    }

    fn follow(&mut self, target: Target, workbench: &mut Workbench) {
        match target {
            Target::Scene { flags, tab } => {
                let outcome = workbench.set_up(workbench.shot.lesson(), &flags);
                workbench.report(outcome.map(|()| None));
                self.tab = tab.unwrap_or(self.tab);
            }
            Target::File { path, text } => {
                self.editor.open_at(path, text);
                self.tab = Tab::Shaders;
            }
            Target::Lesson(lesson) => self.read(lesson, workbench),
        }
    }

    fn show_reminder(
        &mut self,
        ui: &mut Ui,
        workbench: &Workbench,
    ) -> Option<(Target, &'static Block)> {
        self.reminder
            .take_if(|(lesson, _)| self.tab == Tab::Notes || *lesson != workbench.shot.lesson());
        let (lesson, block) = self.reminder?;
        let (mut clicked, mut is_closed) = (None, false);
        style::plate(style::CHOSEN_GROUND).show(ui, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                is_closed = ui.button("×").on_hover_text("Hide this").clicked();
                ui.vertical(|ui| {
                    ui.set_width(ui.available_width());
                    clicked = Prose::notes_of(lesson).show(ui, std::slice::from_ref(block));
                });
            });
        });
        self.reminder.take_if(|_| is_closed);
        clicked
    }

    fn greet(&mut self, ui: &mut Ui, workbench: &mut Workbench, contents: &mut Contents) {
        self.greets &= workbench.shot.lesson() == course::OPENING && workbench.lecture.is_none();
        if !self.greets || self.tab != Tab::Controls {
            return;
        }
        let first_steps = course::PARTS[0].lessons;
        style::plate(style::CHOSEN_GROUND).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.label(style::section("New to OpenGL?"));
            ui.label(format!(
                "This is the book's chapter 15. The {} short lessons of First steps lead up to it.",
                first_steps.len()
            ));
            ui.horizontal_wrapped(|ui| {
                if ui.button("Begin there").clicked() {
                    self.read(first_steps[0], workbench);
                }
                if ui.button("See the contents").clicked() {
                    contents.toggle();
                }
                self.greets &= !ui.button("Stay here").clicked();
            });
        });
    }
}

/// Previous, the lesson's name, which opens the contents, and next.
fn course_row(ui: &mut Ui, workbench: &mut Workbench, contents: &mut Contents) {
    let current = workbench.shot.lesson();
    let mut step = |ui: &mut Ui, label: &str, steps: isize, hint: &str| {
        let lesson = course::step(current, steps);
        let button = Button::new(RichText::new(label).heading()).min_size(egui::vec2(30.0, 0.0));
        let is_clicked = ui.add_enabled(lesson.is_some(), button).on_hover_text(hint).clicked();
        lesson.filter(|_| is_clicked).into_iter().for_each(|lesson| workbench.shot.open(lesson));
    };
    ui.horizontal(|ui| {
        step(ui, "‹", -1, "Previous lesson (PageUp)");
        let size = egui::vec2(
            ui.available_width() - 30.0 - ui.spacing().item_spacing.x,
            ui.available_height(),
        );
        let name = Button::new(RichText::new(current.heading()).size(18.0).strong());
        let name = name.right_text(RichText::new("Contents").small().color(style::LINK)).truncate();
        if ui.add_sized(size, name).on_hover_text("All the lessons, and a search (F3)").clicked() {
            contents.toggle();
        }
        step(ui, "›", 1, "Next lesson (PageDown)");
    });
}
