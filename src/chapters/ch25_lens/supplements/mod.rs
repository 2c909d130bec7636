//! A camera that moves while its shutter is open.

pub mod moving_camera;

#[cfg(test)]
mod tests;

use crate::lesson::Supplement;

pub static ALL: &[&Supplement] = &[&moving_camera::SUPPLEMENT];
