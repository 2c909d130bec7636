//! The parameter `pipeline`, and the two calls at which `src/speed/` can step in.

use anyhow::Result;

use super::{Choice, Frame, Kind, Param, Setup, choice};

choice! { pub enum Pipeline { Plain = "plain", Specialised = "specialised", Cached = "cached" } }

pub static PIPELINE: Param<Pipeline> = Param::choice("pipeline", Pipeline::Plain)
    .help(
        "The book's way; or degrees and switches fixed at compile time; or triangles kept as well",
    )
    .opening(Pipeline::Specialised);

/// For a lesson that has no triangles to keep, and so only the first two values.
pub static UNCACHED_PIPELINE: Param<Pipeline> =
    Param::new("pipeline", Kind::Choice(Pipeline::NAMES.split_at(2).0), Pipeline::Plain)
        .help("Shaders that read their switches at run time, or have them fixed at compile time")
        .opening(Pipeline::Specialised);

/// Stands between a lesson and OpenGL, as a part of a driver might, and gets the same picture
/// with less work. With `pipeline=plain` it changes nothing.
pub trait Optimiser {
    /// A faster program to use in place of this one, with the buffers that are bound now.
    fn optimise(&self, frame: &Frame, setup: &Setup) -> Result<Option<Setup>>;

    /// If that program takes ready triangles in place of patches, draws those and returns true.
    fn draw_instead(&self) -> bool;
}
