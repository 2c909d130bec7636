//! Phong's own model, which came before Blinn's change to it. See `phong.glsl`.

use super::MODELS;
use crate::lesson::{Param, Setup, Supplement};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&PHONG],
    lesson: |settings| settings.on(&PHONG).then_some(super::create),
    ..Supplement::BLANK
};

pub static PHONG: Param<bool> =
    Param::switch("phong", false).help("Make highlights by Phong's model in place of Blinn-Phong");

/// Teaches the shader a third value of `LightingModel`.
pub(super) fn add_to(setup: &mut Setup) {
    setup.substitute(MODELS, "ch18_lighting/phong_switch.glsl");
}
