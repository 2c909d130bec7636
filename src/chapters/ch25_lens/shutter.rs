//! Motion blur: the moments that a frame's renderings show.

use crate::lesson::{Action, Param, Settings};

pub static MOTION_BLUR: Param<bool> = Param::switch("motion-blur", false)
    .help("Draw each rendering at a different moment, so that moving things smear")
    .keys(&[("Z", Action::Cycle)]);
pub static FRAME_TIME: Param<f64> = Param::real("frame-time", [0.0, 0.5], 0.04)
    .help("The seconds between two frames of the film: longer gives more motion blur")
    .opening(0.1);
pub static SHUTTER: Param<f64> = Param::real("shutter", [0.0, 360.0], 360.0).help(
    "How long the shutter is open, as an angle: 360 is the whole frame time, and 180 half of it",
);

/// The time that rendering i of k shows. The last is the frame's own.
pub fn moment(settings: &Settings, i: u32, k: u32) -> f64 {
    let open = settings.value(&FRAME_TIME) * settings.value(&SHUTTER) / 360.0;
    let open = if settings.on(&MOTION_BLUR) { open } else { 0.0 };
    settings.time - open * f64::from(k - 1 - i) / f64::from(k)
}
