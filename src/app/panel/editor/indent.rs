//! Indentation as one types, and the commands that change whole lines.

use std::any::TypeId;
use std::ops::Range;

use egui::TextBuffer;
use egui::text::{CCursor, CharIndex};

const STEP: &str = "    ";

/// A text in which Enter keeps the indentation, Tab gives spaces and `}` steps back.
pub struct Indenting<'a>(pub &'a mut String);

impl TextBuffer for Indenting<'_> {
    fn is_mutable(&self) -> bool {
        true
    }

    fn as_str(&self) -> &str {
        self.0
    }

    fn insert_text(&mut self, text: &str, at: CharIndex) -> usize {
        self.0.insert_text(text, at)
    }

    fn delete_char_range(&mut self, range: Range<CharIndex>) {
        self.0.delete_char_range(range);
    }

    fn insert_text_at(&mut self, cursor: &mut CCursor, typed: &str, _limit: usize) {
        let before = self.char_range(CharIndex(0)..cursor.index);
        let line = before.rsplit('\n').next().unwrap_or_default();
        let indentation = &line[..line.len() - line.trim_start().len()];
        let text = match typed {
            "\n" if line.trim_end().ends_with('{') => format!("\n{indentation}{STEP}"),
            "\n" => format!("\n{indentation}"),
            "\t" => STEP[line.chars().count() % STEP.len()..].to_owned(),
            "}" if line == indentation && line.ends_with(STEP) => {
                self.delete_char_range(cursor.index - STEP.len()..cursor.index);
                cursor.index -= STEP.len();
                typed.to_owned()
            }
            _ => typed.replace("\r\n", "\n").replace('\r', "\n"),
        };
        cursor.index += self.insert_text(&text, cursor.index);
    }

    fn type_id(&self) -> TypeId {
        TypeId::of::<Indenting<'static>>()
    }
}

#[derive(Clone, Copy)]
pub enum LineCommand {
    Indent,
    Unindent,
    ToggleComment,
}

/// Changes each line that the selection touches. Returns those lines, to be selected. Both ranges
/// count characters.
pub fn change_lines(
    text: &mut String,
    selection: Range<usize>,
    command: LineCommand,
) -> Range<usize> {
    let byte = |index: usize| text.char_indices().nth(index).map_or(text.len(), |(at, _)| at);
    let start = text[..byte(selection.start)].rfind('\n').map_or(0, |at| at + 1);
    // A selection that ends at the start of a line does not include that line.
    let last = byte(selection.end.saturating_sub(1).max(selection.start));
    let end = text[last..].find('\n').map_or(text.len(), |at| last + at);

    let lines = text[start..end].split('\n');
    let is_commented =
        lines.clone().map(str::trim).all(|line| line.is_empty() || line.starts_with("//"));
    let change = |line: &str| {
        let (indentation, code) = line.split_at(line.len() - line.trim_start().len());
        match command {
            _ if code.is_empty() => line.to_owned(),
            LineCommand::Indent => format!("{STEP}{line}"),
            LineCommand::Unindent => {
                line.strip_prefix(STEP).or(line.strip_prefix('\t')).unwrap_or(code).to_owned()
            }
            LineCommand::ToggleComment if is_commented => {
                [indentation, code[2..].strip_prefix(' ').unwrap_or(&code[2..])].concat()
            }
            LineCommand::ToggleComment => format!("{indentation}// {code}"),
        }
    };
    let changed = lines.map(change).collect::<Vec<_>>().join("\n");
    text.replace_range(start..end, &changed);
    let first = text[..start].chars().count();
    first..first + changed.chars().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typing_follows_the_braces() {
        let (mut text, mut cursor) = (String::new(), CCursor::new(0));
        for key in "f() {\nif (ż) {\nab\tc;\n}\n}".chars() {
            Indenting(&mut text).insert_text_at(&mut cursor, &key.to_string(), usize::MAX);
        }
        assert_eq!(text, "f() {\n    if (ż) {\n        ab  c;\n    }\n}");
        assert_eq!(cursor.index.0, text.chars().count());
    }

    #[test]
    fn the_line_commands_change_the_selected_lines_and_undo_each_other() {
        use LineCommand::*;
        let original = "ż;\n  b;\n\nc;\nd;";
        for (command, expected, inverse) in [
            (Indent, "ż;\n      b;\n\n    c;\nd;", Unindent),
            (ToggleComment, "ż;\n  // b;\n\n// c;\nd;", ToggleComment),
        ] {
            let mut text = original.to_owned();
            let lines = change_lines(&mut text, 6..12, command);
            assert_eq!(text, expected);
            assert_eq!(change_lines(&mut text, lines, inverse), 3..11);
            assert_eq!(text, original);
        }
    }
}
