//! What the user can change in the lesson `curves`.

use crate::first_steps::handles::Handle;
use crate::lesson::{Action, AnyParam, Param, choice};

choice! { pub enum Page { Curve = "curve", Patch = "patch" } }
choice! {
    /// The shader gets 0, 1 or 2.
    pub enum Spacing { Equal = "equal", Even = "fractional-even", Odd = "fractional-odd" }
}

pub static PAGE: Param<Page> = Param::choice("page", Page::Curve)
    .help("A curve from 4 control points, or a patch from 16")
    .keys(&[("P", Action::Cycle)]);

pub static T: Param<f64> = Param::real("t", [0.0, 1.0], 0.4)
    .help("How far along the curve the construction is drawn")
    .on_pages(&[Page::Curve]);

pub static SEGMENTS: Param<i32> = Param::integer("segments", [1, 64], 48)
    .help("Into how many straight pieces the curve is cut")
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))])
    .on_pages(&[Page::Curve]);

pub static LINES: Param<i32> = Param::integer("lines", [1, 64], 32)
    .help("How many isolines are drawn side by side")
    .on_pages(&[Page::Curve]);

pub static WIDTH: Param<f64> = Param::real("width", [0.0, 0.6], 0.03)
    .help("Over what width the isolines are spread")
    .on_pages(&[Page::Curve]);

const fn point(names: [&'static str; 2], helps: [&'static str; 2], at: [f64; 2]) -> Handle {
    let Handle { x, y } = Handle::new(names, helps, at);
    Handle { x: x.on_pages(&[Page::Curve]), y: y.on_pages(&[Page::Curve]) }
}

pub static POINTS: [Handle; 4] = [
    point(["x0", "y0"], ["The x of p0, where the curve starts", "The y of p0"], [-0.9, -0.75]),
    point(["x1", "y1"], ["The x of p1, towards which it sets out", "The y of p1"], [-0.65, 0.8]),
    point(["x2", "y2"], ["The x of p2, from which it comes in", "The y of p2"], [0.55, 0.9]),
    point(["x3", "y3"], ["The x of p3, where it ends", "The y of p3"], [0.9, -0.6]),
];

pub static INNER: Param<f64> = Param::real("inner", [1.0, 32.0], 10.0)
    .help("Into how many steps the inside of the patch is cut, each way")
    .on_pages(&[Page::Patch]);

pub static OUTER: Param<f64> = Param::real("outer", [1.0, 32.0], 10.0)
    .help("Into how many steps the left, right and back edges are cut")
    .on_pages(&[Page::Patch]);

pub static FRONT: Param<f64> = Param::real("front", [1.0, 32.0], 10.0)
    .help("Into how many steps the front edge is cut, where v is 0")
    .on_pages(&[Page::Patch]);

pub static SPACING: Param<Spacing> = Param::choice("spacing", Spacing::Equal)
    .help("Round a level up to a whole number, or let two short steps grow with its fraction")
    .keys(&[("S", Action::Cycle)])
    .on_pages(&[Page::Patch]);

pub static BULGE: Param<f64> = Param::real("bulge", [-2.0, 2.0], 0.9)
    .help("The height of the four middle control points")
    .on_pages(&[Page::Patch]);

pub static ALL: &[&dyn AnyParam] = &[
    &PAGE,
    &T,
    &SEGMENTS,
    &LINES,
    &WIDTH,
    &INNER,
    &OUTER,
    &FRONT,
    &SPACING,
    &BULGE,
    &POINTS[0].x,
    &POINTS[0].y,
    &POINTS[1].x,
    &POINTS[1].y,
    &POINTS[2].x,
    &POINTS[2].y,
    &POINTS[3].x,
    &POINTS[3].y,
];
