//! Section 22.6.1: a teapot with thick walls.
//!
//! Light falls in through the gap round the lid, and the bias lets it pass a little way through a
//! wall of no thickness, on to the handle. An inner wall stops it sooner than the bias reaches.

use std::sync::LazyLock;

use crate::chapters::ch22_shadows as ch22;
use crate::geometry::teapot::thick_teapot;
use crate::lesson::{Param, Settings, Supplement};
use crate::scene::{Object, Shape, TEAPOT, stand_in};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&THICK_WALLS],
    lesson: |settings| settings.on(&THICK_WALLS).then_some(super::create),
    ..Supplement::BLANK
};

pub static THICK_WALLS: Param<bool> = Param::switch("thick-walls", false)
    .help("Give the teapot an inner wall and its lid an underside, so that no light leaks through");

/// The chapter's objects, with the thick teapot if the switch is on.
pub fn objects(settings: &Settings) -> Vec<Object> {
    static SHAPE: LazyLock<Shape> = LazyLock::new(|| Shape::from([thick_teapot()]));
    let mut objects = ch22::objects(settings);
    if settings.on(&THICK_WALLS) && stand_in(settings).is_none() {
        objects[TEAPOT].shape = SHAPE.clone();
    }
    objects
}
