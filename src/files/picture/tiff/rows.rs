//! What every decompressor offers: the rows of a strip or a tile, one after another.

use anyhow::Result;

use crate::files::picture::pixels::Size;

pub const ENDS_EARLY: &str = "the data ends before its last row";

pub trait Rows {
    fn read(&mut self, row: &mut [u8]) -> Result<()>;

    /// Checks what can be checked only after the last row.
    fn finish(&mut self) -> Result<()> {
        Ok(())
    }
}

/// The stored rows of one plane of one chunk.
pub struct PlaneShape {
    /// Pixels, or blocks of them, in a row.
    pub width: usize,
    /// Samples in each of those.
    pub stride: usize,
    /// How many rows of pixels share a stored row.
    pub shared_by: usize,
    /// The part that lies inside the picture.
    pub needed: Size,
    /// The most rows that there can be.
    pub height: usize,
}
