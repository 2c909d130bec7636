//! A widget for each parameter, and the controls for time.

use egui::{Align, ComboBox, Layout, Slider, SliderClamping, Ui};

use super::style;
use crate::app::Against;
use crate::app::shell::Shell;
use crate::app::window::workbench::Workbench;
use crate::lesson::{AnyParam, Kind, Settings, Start, viewer};

pub fn show(ui: &mut Ui, workbench: &mut Workbench) {
    let lesson = workbench.shot.lesson();
    if lesson.builds_on.is_some() {
        wipe_row(ui, workbench);
    }

    if super::uniforms::has_widgets(workbench) {
        ui.label(style::section("Your uniforms"));
        super::uniforms::show(ui, workbench);
    }

    let mut heading = "";
    let mut values = workbench.shot.settings.values_in_effect();
    values.sort_by_key(|&(param, _)| lesson.origin_of(param));
    for (param, mut value) in values {
        let (_, origin) = lesson.origin_of(param);
        if std::mem::replace(&mut heading, origin) != origin {
            ui.add_space(4.0);
            ui.label(style::section(origin));
        }
        let old = value;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            with_keys(ui, &param.key_names(), |ui| widget(ui, param, &mut value));
            ui.label(style::quiet(param.help));
            let granted = workbench.gl.driver().samples(value as u32);
            if param.name == viewer::MSAA.name && f64::from(granted) != value {
                ui.label(style::quiet(format!("This driver grants {granted}")));
            }
        });
        if value != old && value.is_finite() {
            workbench.change(|settings| settings.set_value(param, value));
        }
    }
    if workbench.shot.settings.start != Start::Book {
        quality_row(ui, &mut workbench.shot.settings);
    }
}

fn quality_row(ui: &mut Ui, settings: &mut Settings) {
    ui.horizontal(|ui| {
        ui.label("quality");
        for (start, name) in [(Start::Opening, "software"), (Start::OpeningOnCard, "card")] {
            if ui.selectable_label(settings.start == start, name).clicked() {
                settings.set_quality(start);
            }
        }
    });
    ui.label(style::quiet("The opening values: lighter, or finer for a graphics card"));
}

/// The wipe's switch, and the choice of what is on its left.
pub fn wipe_row(ui: &mut Ui, workbench: &mut Workbench) {
    let (lesson, offered) = (workbench.shot.lesson(), Against::offered_by(workbench.shot.lesson()));
    if offered.is_empty() {
        return;
    }
    let mut is_on = workbench.shot.wipe.is_some();
    with_keys(ui, "W", |ui| {
        if ui.checkbox(&mut is_on, "wipe").changed() {
            workbench.toggle_wipe();
        }
        ui.label(style::quiet("against"));
        for against in offered {
            let name = lesson
                .builds_on
                .filter(|_| against == Against::Previous)
                .map_or("truth", |previous| previous.name);
            let shot = &mut workbench.shot;
            if ui.selectable_label(is_on && shot.against == against, name).clicked() {
                (shot.wipe, shot.against) = (shot.wipe.or(Some(0.5)), against);
            }
        }
    });
    ui.label(style::quiet("Compare side by side; drag the line"));
}

/// A row with its keys at the right edge.
fn with_keys(ui: &mut Ui, keys: &str, row: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(style::key(keys));
            ui.with_layout(Layout::left_to_right(Align::Center), row);
        });
    });
}

fn widget(ui: &mut Ui, param: &dyn AnyParam, value: &mut f64) {
    if param.kind == Kind::Switch {
        let mut is_on = *value != 0.0;
        ui.checkbox(&mut is_on, param.name);
        *value = u8::from(is_on).into();
        return;
    }
    let label_end = ui.cursor().left() + 104.0;
    ui.label(param.name);
    ui.add_space((label_end - ui.cursor().left()).max(0.0));
    if let Some(values) = param.values() {
        ComboBox::from_id_salt(param.name)
            .selected_text(param.format(*value))
            .width(130.0)
            .show_ui(ui, |ui| {
                for (index, name) in values.iter().enumerate() {
                    ui.selectable_value(value, index as f64, *name);
                }
            });
        return;
    }
    let range = param.range();
    let is_wide = *range.start() > 0.0 && range.end() / range.start() > 50.0;
    ui.spacing_mut().slider_width = (ui.available_width() - 80.0).clamp(40.0, 130.0);
    // Only an edit may round or clamp: a value from the command line stays as it was given.
    let slider = Slider::new(value, range).logarithmic(is_wide).clamping(SliderClamping::Edits);
    ui.add(if matches!(param.kind, Kind::Integer { .. }) {
        slider.integer()
    } else {
        slider.max_decimals(4)
    });
}

/// Where the command that reproduces the picture is to go.
pub enum Export {
    /// To the clipboard.
    Command(Shell),
    ToTour,
}

/// The time slider and the buttons at the bottom of the panel.
#[derive(Default)]
pub struct Timeline {
    /// The time at the slider's right end. It grows as the clock passes it.
    span: f64,
}

impl Timeline {
    pub fn show(&mut self, ui: &mut Ui, workbench: &mut Workbench) -> Option<Export> {
        let mut time = workbench.shot.settings.time;
        self.span =
            if time == 0.0 && !ui.egui_is_using_pointer() { 10.0 } else { self.span.max(10.0) };
        while self.span < time {
            self.span *= 2.0;
        }
        ui.horizontal(|ui| {
            let label = if workbench.is_paused { "Play" } else { "Pause" };
            let pause = egui::Button::new(label).min_size(egui::vec2(60.0, 0.0));
            workbench.is_paused ^= ui.add(pause).on_hover_text("X").clicked();
            if ui.button("Step").on_hover_text("A thirtieth of a second (.)").clicked() {
                workbench.step_time();
            }
            ui.spacing_mut().slider_width = (ui.available_width() - 86.0).max(40.0);
            let span = self.span.min(Settings::MAX_TIME);
            let slider = Slider::new(&mut time, 0.0..=span).fixed_decimals(2).suffix(" s");
            // A typed time may lie past the slider's end.
            let response = ui.add(slider.clamping(SliderClamping::Never));
            if response.changed() && time.is_finite() {
                let time = time.clamp(0.0, Settings::MAX_TIME);
                (workbench.shot.settings.time, workbench.is_paused) = (time, true);
            }
        });
        ui.horizontal_wrapped(|ui| {
            if ui.button("Reset").on_hover_text("Start the lesson afresh").clicked() {
                workbench.shot.wipe = None;
                workbench.shot.open(workbench.shot.lesson());
                let shown = workbench.show_case(0);
                workbench.report(shown.map(|()| None));
            }
            let mut export = None;
            for &(shell, label) in Shell::OFFERED {
                if ui
                    .button(label)
                    .on_hover_text("The command line that reproduces this picture")
                    .clicked()
                {
                    export = Some(Export::Command(shell));
                }
            }
            let hint =
                format!("Append this scene as a step to {}", workbench.tour_file().display());
            if ui.button("Add to tour").on_hover_text(hint).clicked() {
                export = Some(Export::ToTour);
            }
            if workbench.is_moving() && workbench.has_drawn_a_draft() {
                ui.label(style::quiet("draft")).on_hover_text("Pause to see the full picture");
            }
            export
        })
        .inner
    }
}
