//! The panel's looks: large, light type on a dark ground, for the back row of a lecture room.

use egui::{
    Color32, ColorImage, Context, FontId, Frame, Margin, RichText, TextStyle, TextureHandle,
    TextureOptions, Theme,
};
use image::RgbImage;

use crate::lesson::sketch;
pub use sketch::ink::{BLUE as LINK, GOLD as ACCENT, GROUND, QUIET, TEXT};

pub const ADDED: Color32 = Color32::from_rgb(140, 230, 150);
pub const REMOVED: Color32 = Color32::from_rgb(255, 150, 140);
pub const ERROR_GROUND: Color32 = Color32::from_rgb(110, 20, 24);
pub const WARNING_GROUND: Color32 = Color32::from_rgb(92, 68, 14);
pub const PASSED_GROUND: Color32 = Color32::from_rgb(24, 84, 44);
pub const CHOSEN_GROUND: Color32 = Color32::from_rgb(40, 62, 98);
pub const CODE_GROUND: Color32 = Color32::from_rgb(17, 20, 27);

pub fn apply(context: &Context) {
    context.set_fonts(sketch::fonts());
    context.set_theme(Theme::Dark);
    context.global_style_mut(|style| {
        style.text_styles = [
            (TextStyle::Heading, FontId::proportional(20.0)),
            (TextStyle::Body, FontId::proportional(16.0)),
            (TextStyle::Button, FontId::proportional(16.0)),
            (TextStyle::Small, FontId::proportional(13.5)),
            (TextStyle::Monospace, FontId::monospace(13.0)),
        ]
        .into();
        // Fades and smooth scrolling would cost a software renderer many frames.
        style.animation_time = 0.0;
        style.scroll_animation = egui::style::ScrollAnimation::none();
        style.spacing.item_spacing = egui::vec2(8.0, 6.0);
        style.spacing.button_padding = egui::vec2(7.0, 3.0);
        style.spacing.icon_width = 18.0;
        style.spacing.icon_width_inner = 11.0;
        style.spacing.scroll = egui::style::ScrollStyle::solid();
        let visuals = &mut style.visuals;
        visuals.text_cursor.blink = false;
        visuals.window_fill = GROUND;
        visuals.extreme_bg_color = CODE_GROUND;
        visuals.selection.bg_fill = Color32::from_rgb(46, 92, 150);
        visuals.selection.stroke.color = Color32::WHITE;
        visuals.widgets.noninteractive.fg_stroke.color = TEXT;
        visuals.widgets.inactive.fg_stroke.color = TEXT;
        visuals.widgets.inactive.bg_fill = Color32::from_rgb(66, 74, 92);
        visuals.widgets.inactive.weak_bg_fill = Color32::from_rgb(50, 57, 72);
    });
}

pub fn panel_frame() -> Frame {
    Frame::new().fill(GROUND).inner_margin(12)
}

pub fn foot_frame() -> Frame {
    Frame::new().inner_margin(Margin { top: 8, ..Margin::ZERO })
}

/// A label that floats over the picture.
pub fn plate(fill: Color32) -> Frame {
    Frame::new().fill(fill).corner_radius(5).inner_margin(Margin::symmetric(10, 6))
}

pub fn texture(context: &Context, name: &str, picture: &RgbImage) -> TextureHandle {
    let image =
        ColorImage::from_rgb([picture.width() as usize, picture.height() as usize], picture);
    context.load_texture(name, image, TextureOptions::LINEAR)
}

pub fn quiet(text: impl Into<String>) -> RichText {
    RichText::new(text).small().color(QUIET)
}

pub fn section(text: impl Into<String>) -> RichText {
    RichText::new(text).size(17.0).color(ACCENT)
}

pub fn key(text: impl Into<String>) -> RichText {
    RichText::new(text).monospace().size(15.0).color(ACCENT)
}
