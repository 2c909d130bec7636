//! A file that the notes name and that is no shader of a lesson: it can be read, but not changed.

use egui::{FontId, Id, Label, Ui};

use super::code::{self, Code};
use super::highlight;
use crate::app::panel::style;
use crate::files::project::SOURCE_FILES;

pub struct Reader {
    path: &'static str,
    text: String,
    /// The line to point out.
    line: Option<usize>,
    is_new: bool,
}

impl Reader {
    pub fn new(path: &'static str, wanted: &str) -> Self {
        let text = SOURCE_FILES[path].to_owned();
        Self { path, line: code::line_with(&text, wanted), text, is_new: true }
    }

    /// Returns whether it is to stay.
    pub fn show(&mut self, ui: &mut Ui, font: &FontId) -> bool {
        let head = |ui: &mut Ui| {
            ui.label(style::key(self.path));
            !ui.button("Back to the shaders").clicked()
        };
        let stays = ui.horizontal_wrapped(head).inner;
        let note = "This file is compiled into a program, so here you can only read it. To change it, edit it in teaset's source and run cargo again.";
        ui.add(Label::new(style::quiet(note)).wrap());

        let pointed_out = self.line.map(|line| code::line_range(&self.text, line));
        let code = Code {
            id: Id::unique(("reader", self.path)),
            go_to: std::mem::take(&mut self.is_new)
                .then(|| pointed_out.clone().unwrap_or_default()),
            text: &mut self.text,
            font,
            keywords: if self.path.ends_with(".rs") { highlight::RUST } else { highlight::GLSL },
            is_locked: true,
            marks: Vec::new(),
            matches: Vec::new(),
            current_match: 0,
            pointed_out,
        };
        super::page(ui, self.path, |ui, height| _ = code.show(ui, height));
        stays
    }
}
