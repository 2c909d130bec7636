//! What the user can change in the lesson `cube`.

use crate::first_steps::{ANGLE, SPIN};
use crate::lesson::{Action, AnyParam, Param, choice};

choice! { pub enum Cull { Off = "off", Back = "back", Front = "front" } }

pub static TRIANGLES: Param<i32> = Param::integer("triangles", [1, 12], 12)
    .help("How many of each cube's triangles to draw")
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);

pub static DEPTH_TEST: Param<bool> = Param::switch("depth-test", true)
    .help("Keep the nearest fragment at each pixel, not the last one drawn")
    .keys(&[("D", Action::Cycle)]);

pub static CULL: Param<Cull> = Param::choice("cull", Cull::Off)
    .help("Skip the triangles that face away from the eye, or those that face it")
    .keys(&[("C", Action::Cycle)]);

pub static FOV: Param<f64> = Param::real("fov", [10.0, 120.0], 36.0)
    .help("The field of view from the picture's bottom to its top, in degrees");

pub static EDGE_WIDTH: Param<f64> =
    Param::real("edge-width", [0.0, 0.5], 0.04).help("How wide the white edges are painted");

pub static HEX: Param<bool> =
    Param::switch("hex", false).help("Show the block's bytes in hexadecimal, not as floats");

pub static ALL: &[&dyn AnyParam] =
    &[&TRIANGLES, &DEPTH_TEST, &CULL, &FOV, &EDGE_WIDTH, &HEX, &SPIN, &ANGLE];
