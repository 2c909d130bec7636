//! The page's parameters.

use crate::foundations::transforms::page::HOMOGENEOUS;
use crate::lesson::{Action, Param, choice};

choice! {
    pub enum Topic {
        Point = "point", Infinity = "infinity", Parallels = "parallels", Vanishing = "vanishing",
        Barycentric = "barycentric",
    }
}

pub static TOPIC: Param<Topic> = Param::choice("topic", Topic::Point)
    .help("Which diagram of homogeneous coordinates is shown")
    .on_pages(HOMOGENEOUS)
    .keys(&[
        ("1", Action::Choose(Topic::Point)),
        ("2", Action::Choose(Topic::Infinity)),
        ("3", Action::Choose(Topic::Parallels)),
        ("4", Action::Choose(Topic::Vanishing)),
        ("5", Action::Choose(Topic::Barycentric)),
    ]);

pub static POINT: [Param<f64>; 3] = [
    Param::real("point-x", [-2.5, 2.5], 1.8)
        .help("The x of the triple p = (x, y, w)")
        .only_with(&TOPIC, &[Topic::Point]),
    Param::real("point-y", [-2.5, 2.5], 0.9)
        .help("The y of the triple p = (x, y, w)")
        .only_with(&TOPIC, &[Topic::Point]),
    Param::real("point-w", [-0.6, 2.0], 1.5)
        .help("The w of the triple p, which divides x and y")
        .only_with(&TOPIC, &[Topic::Point]),
];
pub static MULTIPLE: Param<f64> = Param::real("multiple", [-2.0, 2.0], 0.3)
    .help("The number k that multiplies all three coordinates of p")
    .only_with(&TOPIC, &[Topic::Point]);

pub static W: Param<f64> = Param::real("w", [-0.6, 1.5], 0.4)
    .help("The w of the point p; the nearer it is to 0, the further away p lands")
    .only_with(&TOPIC, &[Topic::Infinity])
    .keys(&[("0", Action::Choose(0.0))]);

pub static SLOPE: Param<f64> = Param::real("slope", [-1.0, 1.0], 0.5)
    .help("How far both lines move along x for each unit along y")
    .only_with(&TOPIC, &[Topic::Parallels, Topic::Vanishing]);
pub static GAP: Param<f64> = Param::real("gap", [0.0, 3.0], 2.0)
    .help("The distance between the two lines along the x axis")
    .only_with(&TOPIC, &[Topic::Parallels, Topic::Vanishing]);
pub static CONVERGE: Param<f64> = Param::real("converge", [-1.5, 1.5], 0.0)
    .help("Turns the green line towards the red one; at 0 they are parallel")
    .only_with(&TOPIC, &[Topic::Parallels, Topic::Vanishing]);
pub static TILT: Param<f64> = Param::real("tilt", [0.0, 80.0], 60.0)
    .help("How far the camera tilts up from looking straight down, in degrees")
    .only_with(&TOPIC, &[Topic::Vanishing]);

/// The triangle's corners A, B and C, and the point P.
pub static PLACES: [[Param<f64>; 2]; 4] = [
    place(["a-x", "a-y"], [-2.0, -2.0], "Where the red corner A is; or drag it"),
    place(["b-x", "b-y"], [2.0, -2.0], "Where the green corner B is; or drag it"),
    place(["c-x", "c-y"], [0.5, 2.0], "Where the blue corner C is; or drag it"),
    place(["p-x", "p-y"], [0.45, 0.0], "Where the point P is; or drag it"),
];

const fn place(names: [&'static str; 2], [x, y]: [f64; 2], help: &'static str) -> [Param<f64>; 2] {
    const TOPICS: &[Topic; 1] = &[Topic::Barycentric];
    [
        Param::real(names[0], [-2.3, 2.3], x).help(help).only_with(&TOPIC, TOPICS),
        Param::real(names[1], [-2.3, 2.3], y).help(help).only_with(&TOPIC, TOPICS),
    ]
}
