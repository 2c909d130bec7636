//! Markdown, set in the window: a lesson's notes, or the words of a tour's step.

use egui::text::{LayoutJob, TextFormat};
use egui::{
    Color32, CursorIcon, FontId, Galley, Label, RichText, ScrollArea, Sense, Stroke, Ui, Vec2,
};

use super::style;
use crate::app::notes::Target;
use crate::files::markdown::{Block, Kind, Span};
use crate::lesson::Outline;

pub struct Prose {
    /// The height of the text, in points.
    pub size: f32,
    /// The lesson whose notes these are. Other text has no links.
    pub lesson: Option<&'static Outline>,
}

impl Prose {
    pub fn notes_of(lesson: &'static Outline) -> Self {
        Self { size: 16.0, lesson: Some(lesson) }
    }

    /// Returns the link that was clicked, with the block that it is in.
    pub fn show<'a>(&self, ui: &mut Ui, blocks: &'a [Block]) -> Option<(Target, &'a Block)> {
        let mut clicked = None;
        for (index, block) in blocks.iter().enumerate() {
            let target = ui.push_id(index, |ui| self.block(ui, block)).inner;
            clicked = clicked.or(target.map(|target| (target, block)));
        }
        clicked
    }

    fn block(&self, ui: &mut Ui, block: &Block) -> Option<Target> {
        match &block.kind {
            Kind::Heading(_) => {
                ui.add_space(4.0);
                ui.label(style::section(block.text()));
                None
            }
            Kind::Paragraph => self.text(ui, &block.spans),
            Kind::Item(bullet) => {
                let item = |ui: &mut Ui| {
                    ui.label(RichText::new(bullet).size(self.size));
                    self.text(ui, &block.spans)
                };
                ui.horizontal_top(item).inner
            }
            Kind::Code => {
                let code = RichText::new(block.text().trim_end()).monospace().size(self.size - 3.0);
                style::plate(style::CODE_GROUND).show(ui, |ui| {
                    ScrollArea::horizontal()
                        .auto_shrink([false, true])
                        .show(ui, |ui| ui.add(Label::new(code).extend()));
                });
                None
            }
        }
    }

    fn target(&self, span: &Span) -> Option<Target> {
        Target::of(span, self.lesson?).ok()?
    }

    fn text(&self, ui: &mut Ui, spans: &[Span]) -> Option<Target> {
        let mut job = LayoutJob::default();
        job.wrap.max_width = ui.available_width();
        spans.iter().for_each(|span| job.append(&span.text, 0.0, self.format(span)));
        let galley = ui.fonts_mut(|fonts| fonts.layout_job(job));
        let response = ui.add(Label::new(galley.clone()).sense(Sense::click()));

        let character = character_at(&galley, response.hover_pos()? - response.rect.min)?;
        let span =
            spans.iter().flat_map(|span| span.text.chars().map(move |_| span)).nth(character)?;
        let target = self.target(span)?;
        ui.set_cursor_icon(CursorIcon::PointingHand);
        response.on_hover_text_at_pointer(target.hint()).clicked().then_some(target)
    }

    fn format(&self, span: &Span) -> TextFormat {
        let (font, ink) = match (span.is_code, span.is_strong) {
            (true, _) => (FontId::monospace(self.size - 2.0), style::ACCENT),
            (false, true) => (FontId::proportional(self.size), Color32::WHITE),
            (false, false) => (FontId::proportional(self.size), style::TEXT),
        };
        let mut format = TextFormat { italics: span.is_italic, ..TextFormat::simple(font, ink) };
        if span.is_code {
            format.valign = egui::Align::Center;
        }
        if self.target(span).is_some() {
            (format.color, format.underline) =
                (style::LINK, Stroke::new(1.0, style::LINK.gamma_multiply(0.6)));
        }
        format
    }
}

/// The number of the character under a point, if there is one.
fn character_at(galley: &Galley, point: Vec2) -> Option<usize> {
    let cursor = galley.cursor_from_pos(point);
    let gap = galley.pos_from_cursor(cursor);
    let is_near = gap.expand2(egui::vec2(9.0, 1.0)).contains(point.to_pos2());
    cursor.index.0.checked_sub(usize::from(point.x < gap.left())).filter(|_| is_near)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fonts_have_every_character_of_the_notes_the_help_the_tour_and_the_exercises() {
        let context = egui::Context::default();
        style::apply(&context);
        context.run_ui(Default::default(), |_| {}).textures_delta.clear();

        let mut texts =
            vec![("tour".to_owned(), include_str!("../../../tours/teapot.md").to_owned())];
        for lesson in crate::course::lessons() {
            let params = lesson.all_params().into_iter().map(|param| param.help);
            let views = lesson.all_views().into_iter().map(|view| view.help);
            texts.push((
                lesson.name.to_owned(),
                params.chain(views).chain([lesson.notes]).collect(),
            ));
        }
        for (name, files) in crate::files::project::exercises() {
            texts.push((
                name,
                files.into_values().map(|it| String::from_utf8(it).unwrap()).collect(),
            ));
        }
        let panel = crate::files::project::SOURCE_FILES
            .iter()
            .filter(|it| it.0.starts_with("src/app/panel/"));
        texts.extend(panel.map(|(path, text)| (path.clone(), (*text).to_owned())));

        let is_missing = |c: char| {
            !c.is_ascii()
                && !context.fonts_mut(|fonts| fonts.has_glyph(&FontId::proportional(16.0), c))
        };
        let all = texts.iter().flat_map(|(name, text)| text.chars().map(move |c| (name, c)));
        let missing: std::collections::BTreeSet<_> = all.filter(|it| is_missing(it.1)).collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}
