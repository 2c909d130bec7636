//! The book's file for a compressed texture with its mip levels.
//!
//! It starts with 32-bit little-endian integers: OpenGL's number for the format, the number of
//! levels k, then k widths, k heights and k sizes in bytes. The blocks follow, from level 0 up.

pub mod etc;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use glam::UVec2;

use super::disk::{self, Existing};

/// `GL_COMPRESSED_RGB8_ETC2`, which every OpenGL 4.5 driver can read.
const FORMAT: u32 = 0x9274;
/// From the largest side down to one texel.
const MAX_LEVELS: u32 = 15;
/// Every OpenGL 4.5 driver has textures this large.
const MAX_SIDE: u32 = 16384;
/// Enough for that side with all its levels.
const MAX_FILE_MIB: u64 = 171;

/// A texture in blocks of 4 × 4 texels. Each level has half the sides of the one before.
#[derive(Debug, PartialEq)]
pub struct Compressed {
    pub size: UVec2,
    pub levels: Vec<Vec<u8>>,
}

/// How many levels of a texture of this size consist of whole blocks.
pub fn whole_levels(size: UVec2) -> u32 {
    (size.x | size.y).trailing_zeros().saturating_sub(1)
}

impl Compressed {
    pub fn open(path: &Path) -> Result<Self> {
        Self::decode(&disk::read(path, MAX_FILE_MIB)?)
            .with_context(|| format!("cannot read the compressed texture {}", path.display()))
    }

    #[doc(alias = "SaveCompressedMMTexture")]
    pub fn save(&self, path: &Path) -> Result<()> {
        disk::write(path, Existing::Replace, |file| Ok(file.write_all(&self.encode())?))
    }

    /// The size of the blocks alone.
    pub fn bytes(&self) -> usize {
        self.levels.iter().map(Vec::len).sum()
    }

    pub fn encode(&self) -> Vec<u8> {
        let count = self.levels.len() as u32;
        let header = [FORMAT, count]
            .into_iter()
            .chain((0..count).map(|level| self.size.x >> level))
            .chain((0..count).map(|level| self.size.y >> level))
            .chain(self.levels.iter().map(|blocks| blocks.len() as u32));
        header.flat_map(u32::to_le_bytes).chain(self.levels.concat()).collect()
    }

    /// Nothing is copied until the whole header agrees with itself and with the file's length.
    #[doc(alias = "ReadCompressedMMTexture")]
    pub fn decode(file: &[u8]) -> Result<Self> {
        let word = |index: u32| {
            let bytes = file.as_chunks().0.get(index as usize);
            bytes.map(|&bytes| u32::from_le_bytes(bytes)).context("it ends inside its header")
        };
        let format = word(0)?;
        ensure!(format == FORMAT, "its format is {format:#x}, not RGB ETC2 ({FORMAT:#x})");
        let count = word(1)?;
        ensure!((1..=MAX_LEVELS).contains(&count), "it has {count} levels, not 1 to {MAX_LEVELS}");
        let size = UVec2::new(word(2)?, word(2 + count)?);
        ensure!(
            size.min_element() > 0 && size.max_element() <= MAX_SIDE,
            "its size is {size}, and a side must be from 4 to {MAX_SIDE}"
        );

        let mut ranges = Vec::new();
        let mut end = 4 * (2 + 3 * count as usize);
        for level in 0..count {
            let (sides, expected) =
                (UVec2::new(word(2 + level)?, word(2 + count + level)?), size >> level);
            ensure!(sides == expected, "level {level} has the size {sides}, not {expected}");
            ensure!(
                level < whole_levels(size),
                "level {level} has the size {sides}, and sides must be positive multiples of 4"
            );
            let (bytes, expected) = (word(2 + 2 * count + level)? as usize, etc::bytes_for(sides));
            ensure!(
                bytes == expected,
                "level {level} has {bytes} bytes, and its size takes {expected}"
            );
            ranges.push(end..end + bytes);
            end += bytes;
        }
        let length = file.len();
        ensure!(length == end, "it has {length} bytes, and its header promises {end}");
        Ok(Self { size, levels: ranges.into_iter().map(|range| file[range].to_vec()).collect() })
    }
}
