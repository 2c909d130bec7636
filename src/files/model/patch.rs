//! What the reader of each format returns, and how much of it there may be.

use crate::geometry::bezier::Net;

pub const MAX_PATCHES: usize = 200_000;
/// At 16 bytes each, they fill half of the largest storage block that OpenGL 4.5 promises.
pub const MAX_POINTS: usize = 4_000_000;

/// A patch as its file gives it.
pub struct Patch {
    pub net: Net,
    /// 3, or 4 if it is rational.
    pub dimension: usize,
    /// Where it starts in the text, in bytes.
    pub at: usize,
}
