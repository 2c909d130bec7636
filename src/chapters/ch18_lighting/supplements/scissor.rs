//! The scissor test (18.4.1): two lighting models in one picture.
//!
//! A viewport would squeeze the scene into its rectangle. A scissor only throws away what falls
//! outside, so the two halves fit together.

use anyhow::Result;
use glam::UVec2;

use super::Model;
use crate::gl::Region;
use crate::lesson::{Frame, Param, Settings, Supplement, choice};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&SCISSOR],
    lesson: |settings| left_model(settings).is_some().then_some(super::create),
    ..Supplement::BLANK
};

choice! { pub enum LeftHalf { Off = "off", Lambert = "lambert", Phong = "phong" } }

pub static SCISSOR: Param<LeftHalf> = Param::choice("scissor", LeftHalf::Off).help(
    "Light the left half by this model and the right by Blinn-Phong; overrides lighting and phong",
);

pub(super) fn left_model(settings: &Settings) -> Option<Model> {
    match settings.chosen(&SCISSOR) {
        LeftHalf::Off => None,
        LeftHalf::Lambert => Some(Model::Lambert),
        LeftHalf::Phong => Some(Model::Phong),
    }
}

pub(super) fn draw_halves(
    frame: &Frame,
    other: Model,
    draw: impl Fn(Model) -> Result<()>,
) -> Result<()> {
    let size = frame.target.size();
    let middle = UVec2::new(size.x / 2, 0);
    let left = Region { at: UVec2::ZERO, size: size.with_x(middle.x) };
    let right = Region { at: middle, size: size - middle };
    for (half, model) in [(left, other), (right, Model::BlinnPhong)] {
        let _scissor = frame.gl.with_scissor(half);
        draw(model)?;
    }
    Ok(())
}
