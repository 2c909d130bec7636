//! The page's parameters. Each line of help begins with the topics that it belongs to.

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
    slider("point-x", [-2.5, 2.5], 1.8).help("Point: the x of the triple p = (x, y, w)"),
    slider("point-y", [-2.5, 2.5], 0.9).help("Point: the y of the triple p = (x, y, w)"),
    slider("point-w", [-0.6, 2.0], 1.5).help("Point: the w of the triple p, which divides x and y"),
];
pub static MULTIPLE: Param<f64> = slider("multiple", [-2.0, 2.0], 0.3)
    .help("Point: the number k that multiplies all three coordinates of p");

pub static W: Param<f64> = slider("w", [-0.6, 1.5], 0.4)
    .help("Infinity: the w of the point p; the nearer it is to 0, the further away p lands")
    .keys(&[("0", Action::Choose(0.0))]);

pub static SLOPE: Param<f64> = slider("slope", [-1.0, 1.0], 0.5)
    .help("Parallels, vanishing: how far both lines move along x for each unit along y");
pub static GAP: Param<f64> = slider("gap", [0.0, 3.0], 2.0)
    .help("Parallels, vanishing: the distance between the two lines along the x axis");
pub static CONVERGE: Param<f64> = slider("converge", [-1.5, 1.5], 0.0)
    .help("Parallels, vanishing: turns the green line towards the red one; at 0 they are parallel");
pub static TILT: Param<f64> = slider("tilt", [0.0, 80.0], 60.0)
    .help("Vanishing: how far the camera tilts up from looking straight down, in degrees");

/// The triangle's corners A, B and C, and the point P.
pub static PLACES: [[Param<f64>; 2]; 4] = [
    place(["a-x", "a-y"], [-2.0, -2.0], "Barycentric: where the red corner A is; or drag it"),
    place(["b-x", "b-y"], [2.0, -2.0], "Barycentric: where the green corner B is; or drag it"),
    place(["c-x", "c-y"], [0.5, 2.0], "Barycentric: where the blue corner C is; or drag it"),
    place(["p-x", "p-y"], [0.45, 0.0], "Barycentric: where the point P is; or drag it"),
];

const fn slider(name: &'static str, range: [f64; 2], value: f64) -> Param<f64> {
    Param::real(name, range, value).on_pages(HOMOGENEOUS)
}

const fn place(names: [&'static str; 2], [x, y]: [f64; 2], help: &'static str) -> [Param<f64>; 2] {
    [slider(names[0], [-2.3, 2.3], x).help(help), slider(names[1], [-2.3, 2.3], y).help(help)]
}
