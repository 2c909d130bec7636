//! What the user can change in the lesson `sampling`.

use crate::lesson::{Action, AnyParam, Param, choice};

choice! { pub enum Filter { Nearest = "nearest", Linear = "linear" } }
choice! { pub enum Wrap { Repeat = "repeat", Mirror = "mirror", Clamp = "clamp" } }

pub static TEXELS: Param<i32> =
    Param::integer("texels", [2, 1024], 512).help("The texture's width and height");

pub static FILTER: Param<Filter> = Param::choice("filter", Filter::Linear)
    .help("Take the nearest texel, or mix the four round the point")
    .keys(&[("F", Action::Cycle)]);

pub static MIPMAPS: Param<bool> = Param::switch("mipmaps", true)
    .help("Read a smaller copy of the texture where many texels fall on one pixel")
    .keys(&[("M", Action::Cycle)]);

pub static SHOW_LEVELS: Param<bool> = Param::switch("show-levels", false)
    .help("Tint each fragment by the mip level that it reads")
    .keys(&[("L", Action::Cycle)]);

pub static REPEATS: Param<f64> = Param::real("repeats", [1.0, 99.0], 21.0)
    .help("By how much the texture coordinates grow from one side of the floor to the other");

pub static WRAP: Param<Wrap> = Param::choice("wrap", Wrap::Repeat)
    .help("What a texture coordinate outside 0 to 1 finds")
    .keys(&[("R", Action::Cycle)]);

pub static BLEND: Param<bool> = Param::switch("blend", true)
    .help("Mix the upright pane with what is behind it, by its alpha")
    .keys(&[("B", Action::Cycle)]);

pub static OPACITY: Param<f64> =
    Param::real("opacity", [0.0, 1.0], 0.85).help("The pane's alpha: 0 is clear and 1 is solid");

pub static ALL: &[&dyn AnyParam] =
    &[&TEXELS, &FILTER, &MIPMAPS, &SHOW_LEVELS, &REPEATS, &WRAP, &BLEND, &OPACITY];
