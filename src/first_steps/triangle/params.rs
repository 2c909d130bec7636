//! What the user can change in the lesson `triangle`.

use crate::first_steps::handles::Handle;
use crate::lesson::{AnyParam, Param};

pub static CORNERS: [Handle; 3] = [
    Handle::new(["red-x", "red-y"], ["The red vertex's x", "The red vertex's y"], [-0.8, -0.7]),
    Handle::new(
        ["green-x", "green-y"],
        ["The green vertex's x", "The green vertex's y"],
        [0.8, -0.7],
    ),
    Handle::new(["blue-x", "blue-y"], ["The blue vertex's x", "The blue vertex's y"], [0.0, 0.8]),
];

pub static TOP_W: Param<f64> = Param::real("blue-w", [0.5, 4.0], 1.0)
    .help("The blue vertex's w, by which OpenGL divides its x, y and z");

pub static BRIGHTNESS: Param<f64> = Param::real("brightness", [0.0, 3.0], 1.5)
    .help("A uniform by which the fragment shader multiplies the colour");

pub static PROBE: Handle = Handle::new(
    ["probe-x", "probe-y"],
    ["The x of the white ring, whose colour is explained", "The white ring's y"],
    [0.2, -0.325],
);

pub static ALL: &[&dyn AnyParam] = &[
    &BRIGHTNESS,
    &TOP_W,
    &CORNERS[0].x,
    &CORNERS[0].y,
    &CORNERS[1].x,
    &CORNERS[1].y,
    &CORNERS[2].x,
    &CORNERS[2].y,
    &PROBE.x,
    &PROBE.y,
];
