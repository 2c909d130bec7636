//! The tab Shaders: an editor for the files of the lesson's programs.

mod code;
mod diff;
mod files;
mod find;
mod highlight;
mod indent;
mod problems;
mod reader;

use std::ops::RangeInclusive;

use anyhow::Result;
use egui::{
    Align, Button, Context, FontId, Frame, Id, Key, Label, Layout, Modifiers, Panel, ScrollArea, Ui,
};

use super::{style, uniforms};
use crate::app::window::workbench::Workbench;
use crate::files::edits::Document;
use code::Code;
use problems::Problem;

/// Our shaders' lines are no longer. A longer one is wrapped.
const COLUMNS: f32 = 100.0;

/// In points.
const TEXT_SIZES: RangeInclusive<u8> = 9..=31;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Edit,
    /// The open file against its original.
    Changes,
    /// The lesson's files against those of the lesson before.
    Chapter,
    /// The open file against the solution of the exercise.
    Solution,
}

pub struct Editor {
    pub text_size: u8,
    mode: Mode,
    files: files::Files,
    find: find::Find,
    chapter: diff::Diff,
    /// The text field that was shown last.
    field: Option<Id>,
    wants_focus: bool,
    /// The line of the open file to go to.
    wanted_line: Option<usize>,
    /// Words that a link wants found in its file.
    wanted_words: Option<String>,
    /// The file and the line where they were found, until the user types.
    pointed_out: Option<(String, usize)>,
    /// Shown in place of the shaders.
    reader: Option<reader::Reader>,
    cursor_line: Option<usize>,
    foot_heights: Vec<f32>,
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            text_size: 13,
            mode: Mode::Edit,
            files: Default::default(),
            find: Default::default(),
            chapter: Default::default(),
            field: None,
            wants_focus: false,
            wanted_line: None,
            wanted_words: None,
            pointed_out: None,
            reader: None,
            cursor_line: None,
            foot_heights: Vec::new(),
        }
    }
}

fn field_of(document: &Document) -> Id {
    Id::unique(("shader", &document.path))
}

impl Editor {
    fn font(&self) -> FontId {
        FontId::monospace(self.text_size.into())
    }

    /// The width of a panel that holds a whole line, with its margins and its scroll bar.
    pub fn width(&self, ui: &Ui) -> f32 {
        (code::GUTTER + COLUMNS + 1.0) * code::character_width(ui, &self.font()) + 44.0
    }

    pub fn has_focus(&self, context: &Context) -> bool {
        self.field.is_some_and(|field| context.memory(|memory| memory.has_focus(field)))
    }

    /// Gives the text the keyboard when it is next shown.
    pub fn focus(&mut self) {
        (self.mode, self.wants_focus, self.reader) = (Mode::Edit, true, None);
    }

    /// Opens one of the project's files, at the line that holds these words.
    pub fn open_at(&mut self, path: &'static str, words: String) {
        match path.strip_prefix("glsl/") {
            Some(name) => self.open_shader(name, words),
            None => self.reader = Some(reader::Reader::new(path, &words)),
        }
    }

    pub fn open_shader(&mut self, name: &str, words: String) {
        (self.files.wanted, self.wanted_words) = (Some(name.to_owned()), Some(words));
        self.focus();
    }

    pub fn shows_solution(&self) -> bool {
        self.mode == Mode::Solution
    }

    pub fn show(&mut self, ui: &mut Ui, workbench: &mut Workbench) {
        let font = self.font();
        if let Some(reader) = &mut self.reader {
            if !reader.show(ui, &font) {
                self.focus();
            }
            return;
        }
        let problems = Problem::all(&workbench.errors, &workbench.warnings);
        self.files.show(ui, workbench, &problems);
        self.show_foot(ui, workbench, &problems);

        let exercise = workbench.attempt.as_ref().map(|attempt| attempt.exercise.clone());
        let solution =
            exercise.as_ref().and_then(|it| it.answers()?.solution.get(&self.files.open));
        let third = match (solution, &exercise) {
            (Some(_), _) => {
                Some((Mode::Solution, "Solution", "Give up, and see what to change in your file"))
            }
            (None, Some(_)) => None,
            (None, None) => Some((
                Mode::Chapter,
                "New in this lesson",
                "Its shaders against those of the lesson before",
            )),
        };
        if self.mode != Mode::Changes && third.is_none_or(|it| it.0 != self.mode) {
            self.mode = Mode::Edit;
        }
        let is_locked = workbench.edits.is_locked(&self.files.open);
        let document = match workbench.edits.open(&self.files.open) {
            Ok(document) => document,
            Err(error) => return drop(ui.label(format!("{error:#}"))),
        };
        if std::mem::take(&mut document.is_replaced) {
            code::forget_history(ui, field_of(document));
        }
        if let Some(words) = self.wanted_words.take() {
            // If the user has changed those words, they were where the original has them.
            let line = code::line_with(&document.text, &words)
                .or(code::line_with(&document.original, &words));
            (self.wanted_line, self.pointed_out) =
                (line, line.map(|line| (document.name.clone(), line)));
        }
        let before = document.text.clone();
        let reverted = ui.horizontal(|ui| self.tools(ui, document, third)).inner;
        self.show_saving(ui, document, is_locked);
        match self.mode {
            Mode::Edit => self.show_text(ui, document, &problems, is_locked),
            Mode::Changes => page(ui, "changes", |ui, _| {
                diff::show_changes(ui, &document.original, &document.text, &font)
            }),
            Mode::Solution => page(ui, "solution", |ui, _| {
                diff::show_changes(ui, &document.text, solution.unwrap_or(&document.text), &font)
            }),
            Mode::Chapter => {}
        }
        if document.text != before {
            self.pointed_out = None;
            document.save();
            workbench.note_edit();
            ui.request_repaint();
        }
        if let Some(outcome) = reverted {
            workbench.report(outcome.map(Some));
        }
        if self.mode == Mode::Chapter {
            page(ui, workbench.shot.lesson().name, |ui, _| self.chapter.show(ui, workbench, &font));
        }
    }

    /// The user's uniforms, and above them the list of problems.
    fn show_foot(&mut self, ui: &mut Ui, workbench: &mut Workbench, problems: &[Problem]) {
        let most = ui.available_height() / 4.0;
        let mut heights = Vec::new();
        let mut strip = |name: &str, is_shown: bool, contents: &mut dyn FnMut(&mut Ui)| {
            let frame =
                Frame::new().inner_margin(egui::Margin::symmetric(0, if is_shown { 4 } else { 0 }));
            let panel = Panel::bottom(Id::unique(name))
                .frame(frame)
                .resizable(false)
                .min_size(0.0)
                .show_separator_line(false);
            let scroll = ScrollArea::vertical()
                .max_height(most)
                .min_scrolled_height(most)
                .auto_shrink([false, true]);
            heights.push(panel.show(ui, |ui| scroll.show(ui, contents)).inner.content_size.y);
        };
        strip("uniforms", uniforms::has_widgets(workbench), &mut |ui| {
            uniforms::show(ui, workbench)
        });
        strip("problems", !problems.is_empty(), &mut |ui| {
            if let Some((origin, line)) = problems::show(ui, problems, &self.font())
                && let Some(name) = self.files.name_of(origin)
            {
                self.files.go_to(name);
                self.wanted_line = Some(*line);
                self.focus();
            }
        });
        // A panel takes its room by its height in the frame before.
        if std::mem::replace(&mut self.foot_heights, heights) != self.foot_heights {
            ui.request_repaint();
        }
    }

    /// `third` is a mode with its name and hint. Returns what came of Revert, if that was clicked.
    fn tools(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        third: Option<(Mode, &str, &str)>,
    ) -> Option<Result<String>> {
        let modes = [
            (Mode::Edit, "Edit", "The picture follows as you type"),
            (Mode::Changes, "My changes", "This file against its original"),
        ];
        for (mode, name, hint) in modes.into_iter().chain(third) {
            ui.selectable_value(&mut self.mode, mode, name).on_hover_text(hint);
        }
        let (field, mut reverted) = (field_of(document), None);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for (name, size, hint) in [
                ("A+", self.text_size + 2, "Larger text"),
                ("A−", self.text_size - 2, "Smaller text"),
            ] {
                if ui
                    .add_enabled(TEXT_SIZES.contains(&size), Button::new(name))
                    .on_hover_text(hint)
                    .clicked()
                {
                    self.text_size = size;
                }
            }
            let revert = ui.add_enabled(document.text != document.original, Button::new("Revert"));
            if revert.on_hover_text("Go back to the original, and keep a copy of yours").clicked() {
                code::remember(ui, field, &document.text);
                reverted = Some(
                    document
                        .revert()
                        .map(|copy| format!("your text is kept in {}", copy.display())),
                );
            }
            let is_asked = ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::F));
            if ui.button("Find").on_hover_text("Ctrl+F").clicked() || is_asked {
                self.find.open();
                self.mode = Mode::Edit;
            }
            for (name, keys, is_undo) in [("Redo", "Ctrl+Y", false), ("Undo", "Ctrl+Z", true)] {
                if ui.button(name).on_hover_text(keys).clicked() {
                    code::step_history(ui, field, &mut document.text, is_undo);
                }
            }
        });
        reverted
    }

    fn show_saving(&self, ui: &mut Ui, document: &Document, is_locked: bool) {
        let line = self.cursor_line.map_or(String::new(), |line| format!("Line {line}. "));
        let text = match is_locked {
            true => "To edit, first use your earlier work or set it aside.".to_owned(),
            false => format!("{line}Changes are saved at once, in {}", document.path.display()),
        };
        let panel = Panel::bottom("saving")
            .frame(Frame::new().inner_margin(2))
            .resizable(false)
            .min_size(0.0);
        panel
            .show_separator_line(false)
            .show(ui, |ui| ui.add(Label::new(style::quiet(text)).wrap()));
    }

    fn show_text(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        problems: &[Problem],
        is_locked: bool,
    ) {
        let (id, font) = (field_of(document), self.font());
        let mut go_to = self
            .wanted_line
            .take()
            .map(|line| code::line_start(&document.text, line))
            .map(|at| at..at);
        if self.find.is_open {
            go_to = ui.horizontal(|ui| self.find.show(ui, &document.text)).inner.or(go_to);
            self.wants_focus |= !self.find.is_open;
        }
        let is_here =
            |origin: &str| self.files.name_of(origin).is_some_and(|name| name == document.name);
        let placed = problems.iter().filter_map(|problem| Some((problem.place.as_ref()?, problem)));
        let marks = placed
            .filter(|((origin, _), _)| is_here(origin))
            .map(|((_, line), problem)| (*line, problem))
            .collect();
        let matches = self.find.matches(&document.text);
        // egui keeps a selection only in a field that has the keyboard.
        if std::mem::take(&mut self.wants_focus) && !is_locked {
            ui.memory_mut(|memory| memory.request_focus(id));
            ui.request_repaint();
        }
        let pointed_out = self.pointed_out.as_ref().filter(|(name, _)| *name == document.name);
        let pointed_out = pointed_out.map(|(_, line)| code::line_range(&document.text, *line));
        let (text, current_match) = (&mut document.text, self.find.current);
        let code = Code {
            id,
            text,
            font: &font,
            keywords: highlight::GLSL,
            is_locked,
            marks,
            matches,
            current_match,
            pointed_out,
            go_to,
        };
        page(ui, id, |ui, height| self.cursor_line = code.show(ui, height));
        self.field = Some(id);
    }
}

/// A dark page that scrolls, over all the room that is left. `contents` is told its height.
fn page(ui: &mut Ui, id: impl egui::AsIdSalt, contents: impl FnOnce(&mut Ui, f32)) {
    Frame::new().fill(style::CODE_GROUND).inner_margin(2).show(ui, |ui| {
        let height = ui.available_height();
        ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| contents(ui, height));
    });
}
