//! What the user can change in the lesson `compute`.

use crate::first_steps::handles::Handle;
use crate::first_steps::{ANGLE, SPIN};
use crate::lesson::{Action, AnyParam, Param};

/// The image's width and height, in texels.
pub const SIDE: u32 = 512;

pub const MOST_SEEDS: i32 = 400;

pub static SEEDS: Param<i32> =
    Param::integer("seeds", [1, MOST_SEEDS], 144).help("How many seeds the first shader places");

pub static TWIST: Param<f64> = Param::real("twist", [120.0, 150.0], 137.508)
    .help("The angle from each seed to the next, in degrees");

// OpenGL promises 1024 invocations in a work group, which is 32 × 32.
pub static GROUP_SIDE: Param<i32> = Param::integer("group-side", [4, 32], 32)
    .help("The second shader's work groups are squares of so many invocations each way");

pub static SHOW_GROUPS: Param<bool> = Param::switch("show-groups", false)
    .help("Darken every other work group, like a chessboard")
    .keys(&[("G", Action::Cycle)]);

pub static PROBE: Handle = Handle::new(
    ["probe-x", "probe-y"],
    ["The x of the white ring, whose invocation is explained", "The white ring's y"],
    [0.44, -0.3],
);

pub static ALL: &[&dyn AnyParam] =
    &[&SEEDS, &TWIST, &GROUP_SIDE, &SHOW_GROUPS, &SPIN, &ANGLE, &PROBE.x, &PROBE.y];
