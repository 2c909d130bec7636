//! Errors and warnings, taken apart so that the editor can mark their lines.

use egui::{Color32, FontId, Label, RichText, Sense, Ui};

use crate::app::panel::style;

#[derive(Debug, PartialEq)]
pub struct Problem {
    /// The file as messages name it, and the line there.
    pub place: Option<(String, usize)>,
    pub text: String,
    pub is_error: bool,
}

impl Problem {
    /// Reads `FILE:LINE: TEXT`. A file's name may have a colon too, as in `C:\shaders`.
    fn new(entry: &str, is_error: bool) -> Self {
        let placed = entry.match_indices(':').find_map(|(colon, _)| {
            let rest = &entry[colon + 1..];
            let (digits, text) = rest.split_at(rest.find([':', ' '])?);
            Some((
                (entry[..colon].to_owned(), digits.parse().ok()?),
                text.trim_start_matches([':', ' ']),
            ))
        });
        let (place, text) = placed.unzip();
        Self { place, text: text.unwrap_or(entry).to_owned(), is_error }
    }

    /// One for each line of the messages, less the lines of code that they quote.
    pub fn all(errors: &[String], warnings: &[String]) -> Vec<Self> {
        let is_quote = |entry: &&str| {
            entry.trim_start().split_once(" |").is_some_and(|it| it.0.parse::<u32>().is_ok())
        };
        let of = |messages: &[String], is_error: bool| {
            let entries =
                messages.iter().flat_map(|message| message.lines()).filter(|it| !is_quote(it));
            Vec::from_iter(entries.map(|entry| Self::new(entry, is_error)))
        };
        let mut all = of(errors, true);
        // The compiler's warnings here are mostly effects of the errors.
        all.retain(|problem| !problem.text.starts_with("warning:"));
        // A line's first error brings others after it. Only a list of candidates is worth reading.
        all.dedup_by(|next, first| {
            let follows = next.place.is_some() && next.place == first.place;
            follows
                && next.text.starts_with("error:")
                && !(first.text.ends_with("candidates are:") && next.text.starts_with("error:  "))
        });
        all.extend(of(warnings, false));
        all
    }

    pub fn ground(&self) -> Color32 {
        if self.is_error { style::ERROR_GROUND } else { style::WARNING_GROUND }
    }

    pub fn ink(&self) -> Color32 {
        if self.is_error { style::REMOVED } else { style::ACCENT }
    }
}

/// Lists the problems. Returns the place of the one that was clicked.
pub fn show<'a>(
    ui: &mut Ui,
    problems: &'a [Problem],
    font: &FontId,
) -> Option<&'a (String, usize)> {
    let mut clicked = None;
    for problem in problems {
        let place = problem.place.as_ref().map_or(String::new(), |(origin, line)| {
            format!("{}:{line}: ", origin.rsplit(['/', '\\']).next().unwrap_or(origin))
        });
        let text =
            RichText::new(place + problem.text.as_str()).font(font.clone()).color(problem.ink());
        if ui.add(Label::new(text).wrap().sense(Sense::click())).clicked() {
            clicked = problem.place.as_ref();
        }
    }
    clicked
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_gives_its_file_and_line_on_any_system() {
        let error = "C:\\a b\\s.frag:12: error: x ? a:3: b\n   12 | x;\nwhile linking".to_owned();
        let found = Problem::all(&[error], &["s.frag:3 -> t.glsl:4: a cycle".into()]);
        let found: Vec<_> =
            found.iter().map(|it| (it.place.clone(), it.text.as_str(), it.is_error)).collect();
        assert_eq!(
            found,
            [
                (Some(("C:\\a b\\s.frag".into(), 12)), "error: x ? a:3: b", true),
                (None, "while linking", true),
                (Some(("s.frag".into(), 3)), "-> t.glsl:4: a cycle", false),
            ]
        );
    }
}
