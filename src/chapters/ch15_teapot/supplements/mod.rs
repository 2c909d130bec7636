//! The supplements of chapter 15: two other ways to draw the teapot.

pub mod many_teapots;
pub mod static_mesh;

#[cfg(test)]
mod tests;

use anyhow::Result;

use crate::lesson::{Settings, Supplement};
use crate::scene::{self, SCALE, teapot};
use crate::tracer::truth::Truth;

pub static ALL: &[&Supplement] = &[&many_teapots::SUPPLEMENT, &static_mesh::SUPPLEMENT];

/// The scene for the ray tracer: the teapot, with its copies if they are on.
pub fn truth(settings: &Settings) -> Result<Truth> {
    Ok(scene::truth::of(settings, &many_teapots::objects(settings, teapot(settings, SCALE))))
}
