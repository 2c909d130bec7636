//! The contents: every lesson under its part's heading, with a picture, and a field to search them.

use std::collections::HashMap;

use egui::text::LayoutJob;
use egui::{
    Color32, CursorIcon, FontId, Id, Key, Label, Modal, Rect, RichText, ScrollArea, Sense,
    TextEdit, TextureHandle, Ui, UiBuilder, Vec2, vec2,
};

use super::style;
use crate::app::notes::{self, Notes};
use crate::app::tour::Tour;
use crate::app::window::workbench::Workbench;
use crate::course;
use crate::files::project;
use crate::lesson::Outline;

const THUMBNAIL: Vec2 = vec2(160.0, 120.0);

/// The least width of a lesson's card, in points.
const CARD_WIDTH: f32 = 380.0;

#[derive(Default)]
pub struct Contents {
    pub is_open: bool,
    query: String,
    thumbnails: HashMap<&'static str, Option<TextureHandle>>,
}

/// A lesson, with the sentence to show for it.
type Card = (&'static Outline, String);

impl Contents {
    pub fn toggle(&mut self) {
        self.is_open ^= true;
        self.query.clear();
    }

    /// Returns the lesson that was chosen.
    pub fn show(&mut self, ui: &Ui, workbench: &mut Workbench) -> Option<&'static Outline> {
        if !self.is_open {
            return None;
        }
        let size = (ui.content_rect().size() - vec2(56.0, 56.0)).max(vec2(100.0, 100.0));
        let modal = Modal::new(Id::unique("contents")).frame(style::panel_frame().corner_radius(8));
        let response = modal.show(ui, |ui| {
            ui.set_width(size.x);
            ui.set_height(size.y);
            let is_entered = ui.horizontal_wrapped(|ui| self.head(ui, workbench)).inner;
            ui.separator();
            let scroll = ScrollArea::vertical().id_salt(&self.query).auto_shrink(false);
            scroll.show(ui, |ui| self.lessons(ui, workbench.shot.lesson(), is_entered)).inner
        });
        self.is_open &= !response.should_close() && response.inner.is_none();
        response.inner
    }

    /// Returns whether Enter was pressed.
    fn head(&mut self, ui: &mut Ui, workbench: &mut Workbench) -> bool {
        ui.label(RichText::new("Contents").size(24.0).strong());
        let field =
            TextEdit::singleline(&mut self.query).hint_text("Search: framebuffer, glDrawElements…");
        ui.add(field.desired_width(340.0).margin(6)).request_focus();
        let tour = ui.button("Take the tour").on_hover_text("Chapters 15 to 22 as a short lecture");
        if tour.clicked() {
            let started = Tour::open(None).and_then(|tour| workbench.start_tour(tour));
            workbench.report(started.map(|()| None));
        }
        self.is_open &= !ui.button("Close").on_hover_text("Esc or F3").clicked() && !tour.clicked();
        ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn lessons(
        &mut self,
        ui: &mut Ui,
        current: &Outline,
        is_entered: bool,
    ) -> Option<&'static Outline> {
        if !self.query.trim().is_empty() {
            let hits = notes::search(&self.query);
            let cards: Vec<Card> = hits.into_iter().map(|hit| (hit.lesson, hit.sentence)).collect();
            ui.label(match cards.is_empty() {
                true => "No lesson mentions that. Try fewer words, or the start of one.",
                false => "The lesson that says most about it comes first. Enter opens that one.",
            });
            return self
                .cards(ui, &cards, current)
                .or(cards.first().filter(|_| is_entered).map(|it| it.0));
        }
        let mut chosen = None;
        for part in course::PARTS {
            ui.add_space(6.0);
            ui.horizontal_wrapped(|ui| {
                ui.label(style::section(part.title).size(21.0));
                ui.label(part.about);
            });
            let cards: Vec<Card> =
                part.lessons.iter().map(|&it| (it, Notes::of(it).summary())).collect();
            chosen = chosen.or(self.cards(ui, &cards, current));
        }
        chosen
    }

    fn cards(
        &mut self,
        ui: &mut Ui,
        cards: &[Card],
        current: &Outline,
    ) -> Option<&'static Outline> {
        let (room, gap) = (ui.available_width(), ui.spacing().item_spacing.x);
        let columns = ((room + gap) / (CARD_WIDTH + gap)).floor().max(1.0);
        let size = vec2((room + gap) / columns - gap - 0.5, THUMBNAIL.y + 12.0);
        let mut chosen = None;
        for row in cards.chunks(columns as usize) {
            ui.horizontal(|ui| {
                for card in row {
                    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
                    let fill = match (response.hovered(), card.0 == current) {
                        (true, _) => ui.visuals().widgets.inactive.bg_fill,
                        (false, true) => style::CHOSEN_GROUND,
                        (false, false) => style::CODE_GROUND,
                    };
                    ui.painter().rect_filled(rect, 6, fill);
                    self.card(ui, rect.shrink(6.0), card);
                    if response.on_hover_cursor(CursorIcon::PointingHand).clicked() {
                        chosen = Some(card.0);
                    }
                }
            });
        }
        chosen
    }

    fn card(&mut self, ui: &mut Ui, rect: Rect, (lesson, sentence): &Card) {
        let thumbnail = self.thumbnails.entry(lesson.name).or_insert_with(|| {
            Some(style::texture(ui, lesson.name, &project::reference_picture(lesson.name).ok()?))
        });
        if let Some(texture) = thumbnail {
            egui::Image::new(&*texture)
                .corner_radius(3)
                .paint_at(ui, Rect::from_min_size(rect.min, THUMBNAIL));
        }
        let name = ui.painter().layout_no_wrap(
            lesson.name.to_owned(),
            FontId::monospace(12.0),
            style::ACCENT,
        );
        let corner = rect.left_bottom() + vec2(4.0, -2.0 - name.size().y);
        ui.painter().rect_filled(
            Rect::from_min_size(corner, name.size()).expand2(vec2(4.0, 2.0)),
            3,
            style::GROUND,
        );
        ui.painter().galley(corner, name, style::ACCENT);

        let beside = rect.with_min_x(rect.left() + THUMBNAIL.x + 10.0);
        let layout = egui::Layout::top_down(egui::Align::Min);
        let mut ui = ui.new_child(UiBuilder::new().max_rect(beside).layout(layout));
        ui.shrink_clip_rect(beside.expand(4.0));
        ui.spacing_mut().item_spacing.y = 2.0;
        // A sentence that a search has found may be long, and needs all the room.
        let assumptions = self.query.trim().is_empty().then(|| Notes::of(lesson).assumptions());
        let texts =
            [(lesson.heading(), 16.0, Color32::WHITE), (sentence.clone(), 14.0, style::TEXT)];
        for (text, size, ink) in
            texts.into_iter().chain(assumptions.map(|it| (it, 12.5, style::QUIET)))
        {
            let mut job = LayoutJob::simple(text, FontId::proportional(size), ink, beside.width());
            job.wrap.max_rows =
                ((beside.bottom() + 4.0 - ui.cursor().top()) / (1.15 * size)).max(1.0) as usize;
            let galley = ui.fonts_mut(|fonts| fonts.layout_job(job));
            ui.add(Label::new(galley).selectable(false));
        }
    }
}
