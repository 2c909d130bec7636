//! The text itself: egui's text field, with line numbers and marks round it.

use std::ops::Range;

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Align2, Color32, FontId, Frame, Galley, Id, Key, Modifiers, Pos2, Rect, Shape,
    TextBuffer, TextEdit, Ui, vec2,
};

use super::highlight::highlighted;
use super::indent::{Indenting, LineCommand, change_lines};
use super::problems::Problem;
use crate::app::panel::style;

/// The room for the line numbers, in characters.
pub const GUTTER: f32 = 5.0;

const MATCH_GROUND: Color32 = Color32::from_rgb(62, 68, 92);
const CURRENT_MATCH_GROUND: Color32 = Color32::from_rgb(30, 110, 200);

pub struct Code<'a> {
    /// egui keeps the cursor and the history under it.
    pub id: Id,
    pub text: &'a mut String,
    pub font: &'a FontId,
    pub keywords: &'static str,
    pub is_locked: bool,
    /// The problems of this file, each with its line.
    pub marks: Vec<(usize, &'a Problem)>,
    pub matches: Vec<Range<usize>>,
    pub current_match: usize,
    /// The characters of the line that a link has led to.
    pub pointed_out: Option<Range<usize>>,
    /// Characters to select and scroll to.
    pub go_to: Option<Range<usize>>,
}

pub fn character_width(ui: &Ui, font: &FontId) -> f32 {
    ui.fonts_mut(|fonts| fonts.glyph_width(font, '0'))
}

/// Takes a step back or forward in a text's history, as Ctrl+Z and Ctrl+Y do.
pub fn step_history(ui: &Ui, id: Id, text: &mut String, is_undo: bool) {
    let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
    let (now, mut history) =
        ((state.cursor.char_range().unwrap_or_default(), text.clone()), state.undoer());
    if let Some((cursor, then)) = if is_undo { history.undo(&now) } else { history.redo(&now) } {
        text.clone_from(then);
        state.cursor.set_char_range(Some(*cursor));
    }
    state.set_undoer(history);
    state.store(ui, id);
}

/// Makes the present text a step of its history, before something other than typing changes it.
pub fn remember(ui: &Ui, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
    let mut history = state.undoer();
    history.add_undo(&(state.cursor.char_range().unwrap_or_default(), text.to_owned()));
    state.set_undoer(history);
    state.store(ui, id);
}

pub fn forget_history(ui: &Ui, id: Id) {
    TextEdit::load_state(ui, id).unwrap_or_default().clear_undoer();
}

impl Code<'_> {
    /// Returns the line that the cursor is on, while the text has the keyboard.
    pub fn show(mut self, ui: &mut Ui, height: f32) -> Option<usize> {
        if ui.memory(|memory| memory.has_focus(self.id)) {
            self.run_commands(ui, height);
        }
        if let Some(range) = &self.go_to {
            self.select(ui, range.clone());
        }
        let (gutter, font, keywords) =
            (GUTTER * character_width(ui, self.font), self.font, self.keywords);
        // The marks go behind the text, but only the text knows where its lines are.
        let behind = ui.painter().add(Shape::Noop);
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
            let mut job = highlighted(text.as_str(), font, keywords);
            job.wrap.max_width = width;
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };
        let output = TextEdit::multiline(&mut Indenting(self.text))
            .id(self.id)
            .font(font.clone())
            .lock_focus(true)
            .cursor_at_end(false)
            .interactive(!self.is_locked)
            .frame(
                Frame::new()
                    .inner_margin(egui::Margin { left: gutter as i8, ..Default::default() }),
            )
            .desired_width(f32::INFINITY)
            .min_size(vec2(0.0, height))
            .layouter(&mut layouter)
            .show(ui);

        let (galley, origin) = (&output.galley, output.galley_pos);
        let rect_of = |range: &Range<usize>| {
            let [start, end] =
                [range.start, range.end].map(|at| galley.pos_from_cursor(CCursor::new(at)));
            start.union(end).translate(origin.to_vec2())
        };
        let mut grounds = self.draw_lines(ui, galley, origin);
        grounds.extend(self.pointed_out.iter().map(|line| {
            let whole = Rect::from_x_y_ranges(ui.max_rect().x_range(), rect_of(line).y_range());
            Shape::rect_filled(whole, 0, style::CHOSEN_GROUND)
        }));
        grounds.extend(self.matches.iter().enumerate().map(|(number, found)| {
            let ground =
                if number == self.current_match { CURRENT_MATCH_GROUND } else { MATCH_GROUND };
            Shape::rect_filled(rect_of(found), 2, ground)
        }));
        ui.painter().set(behind, grounds);
        if let Some(range) = &self.go_to {
            ui.scroll_to_rect(rect_of(range), Some(Align::Center));
        }
        let before = self.text.chars().take(output.cursor_range?.primary.index.0);
        Some(1 + before.filter(|&c| c == '\n').count())
    }

    fn select(&self, ui: &Ui, range: Range<usize>) {
        let mut state = TextEdit::load_state(ui, self.id).unwrap_or_default();
        state.cursor.set_char_range(Some(CCursorRange::two(
            CCursor::new(range.start),
            CCursor::new(range.end),
        )));
        state.store(ui, self.id);
    }

    /// The keys that egui's field lacks, or would take to mean "delete the selection".
    fn run_commands(&mut self, ui: &Ui, height: f32) {
        let selection =
            TextEdit::load_state(ui, self.id).and_then(|state| state.cursor.char_range());
        let selection = selection.unwrap_or_default().as_sorted_char_range();
        let selection = selection.start.0..selection.end.0;
        let is_pressed = |modifiers: Modifiers, key: Key| {
            ui.input_mut(|input| input.consume_key(modifiers, key))
        };
        for (modifiers, key, command) in [
            (Modifiers::SHIFT, Key::Tab, LineCommand::Unindent),
            (Modifiers::NONE, Key::Tab, LineCommand::Indent),
            (Modifiers::COMMAND, Key::Slash, LineCommand::ToggleComment),
        ] {
            let types_spaces = selection.is_empty() && matches!(command, LineCommand::Indent);
            if !types_spaces && is_pressed(modifiers, key) {
                remember(ui, self.id, self.text);
                let lines = change_lines(self.text, selection.clone(), command);
                self.select(ui, if selection.is_empty() { lines.end..lines.end } else { lines });
            }
        }
        let page = (height / ui.fonts_mut(|fonts| fonts.row_height(self.font))) as isize;
        for (key, lines) in [(Key::PageUp, -page), (Key::PageDown, page)] {
            if is_pressed(Modifiers::NONE, key) {
                let line = self.text.chars().take(selection.start).filter(|&c| c == '\n').count();
                let start = line_start(self.text, line.saturating_add_signed(lines) + 1);
                self.go_to = Some(start..start);
            }
        }
    }

    /// Writes the visible lines' numbers and messages. Returns the grounds of the marked ones.
    fn draw_lines(&self, ui: &Ui, galley: &Galley, origin: Pos2) -> Vec<Shape> {
        let (mut grounds, mut line, mut starts_line) = (Vec::new(), 1, true);
        let space = character_width(ui, self.font);
        for row in &galley.rows {
            let rect = row.rect().translate(origin.to_vec2());
            let whole = Rect::from_x_y_ranges(ui.max_rect().x_range(), rect.y_range());
            if ui.is_rect_visible(whole) {
                let write = |at: Pos2, anchor: Align2, text: &str, ink: Color32| {
                    ui.painter_at(whole).text(at, anchor, text, self.font.clone(), ink)
                };
                if starts_line {
                    write(
                        Pos2::new(origin.x - space, rect.top()),
                        Align2::RIGHT_TOP,
                        &line.to_string(),
                        style::QUIET,
                    );
                }
                if let Some((_, problem)) = self.marks.iter().find(|(marked, _)| *marked == line) {
                    grounds.push(Shape::rect_filled(whole, 0, problem.ground()));
                    if row.ends_with_newline {
                        write(
                            rect.right_top() + vec2(3.0 * space, 0.0),
                            Align2::LEFT_TOP,
                            &problem.text,
                            problem.ink(),
                        );
                    }
                }
            }
            starts_line = row.ends_with_newline;
            line += usize::from(starts_line);
        }
        grounds
    }
}

/// The number of characters before a line, which is counted from 1.
pub fn line_start(text: &str, line: usize) -> usize {
    text.split_inclusive('\n').take(line.saturating_sub(1)).map(|it| it.chars().count()).sum()
}

/// The characters of a line, without its indentation.
pub fn line_range(text: &str, line: usize) -> Range<usize> {
    let (start, whole) = (line_start(text, line), text.lines().nth(line - 1).unwrap_or_default());
    let end = start + whole.chars().count();
    end - whole.trim_start().chars().count()..end
}

/// The first line that holds these words, unless they are empty.
pub fn line_with(text: &str, words: &str) -> Option<usize> {
    text.lines().position(|line| !words.is_empty() && line.contains(words)).map(|index| index + 1)
}
