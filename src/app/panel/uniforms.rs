//! A widget for each uniform that the user has added to a shader.

use egui::{DragValue, Slider, SliderClamping, Ui};

use super::style;
use crate::app::window::workbench::Workbench;
use crate::gl::interface::{Scalar, Type};
use crate::lesson::OwnUniform;

/// A long array shows only its start. `--uniform` sets it all.
const MOST_NUMBERS: usize = 16;

fn has_widget(own: &OwnUniform) -> bool {
    own.feed.is_none() && !own.uniform.initial.is_empty()
}

pub fn has_widgets(workbench: &Workbench) -> bool {
    workbench.own_uniforms.iter().any(has_widget)
}

pub fn show(ui: &mut Ui, workbench: &mut Workbench) {
    let values = &mut workbench.shot.settings.uniforms;
    for own in workbench.own_uniforms.iter().filter(|own| has_widget(own)) {
        let old = own.fitted(values.get(&own.name).map_or(&[], Vec::as_slice));
        let mut numbers = old.clone();
        ui.horizontal_wrapped(|ui| {
            let label_end = ui.cursor().left() + 104.0;
            ui.label(&own.name).on_hover_text(format!("--uniform {}=…  {}", own.name, own.comment));
            ui.add_space((label_end - ui.cursor().left()).max(0.0));
            widget(ui, own, &mut numbers);
            let undo = || egui::Button::new(style::quiet("reset"));
            if values.contains_key(&own.name)
                && ui.add(undo()).on_hover_text("Back to the shader's own value").clicked()
            {
                values.remove(&own.name);
            }
        });
        if numbers != old && numbers.iter().all(|number| number.is_finite()) {
            values.insert(own.name.clone(), numbers);
        }
    }
}

fn widget(ui: &mut Ui, own: &OwnUniform, numbers: &mut [f64]) {
    let scalar =
        if let Type::Vector(scalar, _) = own.uniform.kind { scalar } else { Scalar::Float };
    let [low, high] = own.range.unwrap_or_else(|| guessed_range(own, scalar));
    let (is_alone, decimals) = (numbers.len() == 1, if scalar == Scalar::Float { 3 } else { 0 });
    if own.is_colour && numbers.len() <= 4 {
        colour(ui, &mut numbers[..3]);
    }
    for number in numbers.iter_mut().take(MOST_NUMBERS) {
        // Only an edit may round a number.
        let mut shown = *number;
        let response = match scalar {
            Scalar::Bool => {
                let mut is_on = shown != 0.0;
                let response = ui.checkbox(&mut is_on, "");
                shown = u8::from(is_on).into();
                response
            }
            _ if is_alone => {
                ui.spacing_mut().slider_width = (ui.available_width() - 130.0).clamp(40.0, 260.0);
                let slider = Slider::new(&mut shown, low..=high).clamping(SliderClamping::Never);
                ui.add(slider.max_decimals(decimals))
            }
            _ => ui
                .add(DragValue::new(&mut shown).speed((high - low) / 200.0).max_decimals(decimals)),
        };
        if response.changed() {
            *number = shown;
        }
    }
}

/// From 0 to 1, or to 10 for a whole number, widened to hold twice the initial value.
fn guessed_range(own: &OwnUniform, scalar: Scalar) -> [f64; 2] {
    let doubled = own.uniform.initial.iter().map(|number| 2.0 * number);
    let least = if scalar == Scalar::Float { 1.0 } else { 10.0 };
    [doubled.clone().fold(0.0, f64::min), doubled.fold(least, f64::max)]
}

/// The swatch shows the numbers as they would look if the shader wrote them out.
fn colour(ui: &mut Ui, numbers: &mut [f64]) {
    let mut bytes = [0, 1, 2].map(|i| (255.0 * numbers[i]).round() as u8);
    if ui.color_edit_button_srgb(&mut bytes).changed() {
        numbers.copy_from_slice(&bytes.map(|byte| (f64::from(byte) / 0.255).round() / 1000.0));
    }
}
