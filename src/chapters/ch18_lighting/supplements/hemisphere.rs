//! Hemispherical light (18.4.3): one colour from the sky and another from the ground.
//!
//! Ambient light is the same on every side, so whatever no lamp reaches looks flat. This is as
//! cheap, and keeps the shape.

use glam::Vec3;

use crate::chapters::ch18_lighting::SURFACE;
use crate::geometry::light::Light;
use crate::lesson::{Param, Settings, Setup, Supplement, choice};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&HEMISPHERE],
    adjust,
    lesson: |settings| is_on(settings).then_some(super::create),
    ..Supplement::BLANK
};

choice! { pub enum Hemisphere { Off = "off", On = "on", Alone = "alone" } }

static HEMISPHERE: Param<Hemisphere> = Param::choice("hemisphere", Hemisphere::Off).help(
    "Light from a sky and a ground replaces the ambient light (on), or all the lights (alone)",
);

const SKY: Vec3 = Vec3::new(0.35, 0.4, 0.5);
const GROUND: Vec3 = Vec3::new(0.1, 0.08, 0.05);

fn is_on(settings: &Settings) -> bool {
    settings.chosen(&HEMISPHERE) != Hemisphere::Off
}

fn adjust(settings: &Settings, setup: &mut Setup) {
    if is_on(settings) && *setup.stages() == SURFACE {
        setup.substitute(super::MODELS, "ch18_lighting/hemisphere.glsl");
        setup.uniform("Zenith", Vec3::Z).uniform("Sky", SKY).uniform("Ground", GROUND);
    }
}

/// What is left of the lights once the sky and the ground have taken their part.
pub fn beside(settings: &Settings, lights: [Option<Light>; 2]) -> [Option<Light>; 2] {
    lights.map(|light| match settings.chosen(&HEMISPHERE) {
        Hemisphere::Off => light,
        Hemisphere::On => light.map(|light| Light { ambient: Vec3::ZERO, ..light }),
        Hemisphere::Alone => None,
    })
}
