//! Steam that the shadows fall on.

pub mod shadowed_steam;

#[cfg(test)]
mod tests;

use crate::lesson::Supplement;

pub static ALL: &[&Supplement] = &[&shadowed_steam::SUPPLEMENT];
