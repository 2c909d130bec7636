//! Finding text in the open file.

use std::ops::Range;

use egui::{Key, TextEdit, Ui};

use crate::app::panel::style;

#[derive(Default)]
pub struct Find {
    pub is_open: bool,
    wanted: String,
    wants_focus: bool,
    /// The number of the match that was last gone to.
    pub current: usize,
}

impl Find {
    pub fn open(&mut self) {
        (self.is_open, self.wants_focus) = (true, true);
    }

    /// Where the wanted text is, in any case. The ranges count characters.
    pub fn matches(&self, text: &str) -> Vec<Range<usize>> {
        if !self.is_open || self.wanted.is_empty() {
            return Vec::new();
        }
        let (text, wanted) = (text.to_ascii_lowercase(), self.wanted.to_ascii_lowercase());
        let (mut byte, mut character) = (0, 0);
        let range = |(at, found): (usize, &str)| {
            character += text[std::mem::replace(&mut byte, at)..at].chars().count();
            character..character + found.chars().count()
        };
        text.match_indices(&wanted).map(range).collect()
    }

    /// The row with the field. Returns the match to go to, if there is a new one.
    pub fn show(&mut self, ui: &mut Ui, text: &str) -> Option<Range<usize>> {
        let field =
            ui.add(TextEdit::singleline(&mut self.wanted).hint_text("Find").desired_width(220.0));
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if std::mem::take(&mut self.wants_focus) || is_entered {
            field.request_focus();
        }
        let (matches, is_shifted) = (self.matches(text), ui.input(|input| input.modifiers.shift));
        let back = ui.button("‹").on_hover_text("Previous (Shift+Enter)").clicked()
            || is_entered && is_shifted;
        let on =
            ui.button("›").on_hover_text("Next (Enter)").clicked() || is_entered && !is_shifted;
        let count = matches.len().max(1);
        let next = self.current + count + usize::from(on) - usize::from(back);
        self.current = if field.changed() { 0 } else { next % count };
        ui.label(style::quiet(format!(
            "{} of {}",
            matches.len().min(self.current + 1),
            matches.len()
        )));
        let is_escaped = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape));
        self.is_open = !(ui.button("Close").clicked() || is_escaped);
        matches
            .get(self.current)
            .filter(|_| field.changed() || back || on || !self.is_open)
            .cloned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_ignore_case_and_count_characters() {
        let find = Find { is_open: true, wanted: "Ab".into(), ..Find::default() };
        assert_eq!(find.matches("żż ab é AB"), [3..5, 8..10]);
    }
}
