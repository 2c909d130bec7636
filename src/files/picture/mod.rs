//! Pictures: reading them, fitting them to a size, and saving them. `docs/pictures.md` lists what
//! is read.

mod decode;
mod jpeg;
mod pixels;
mod png;
mod resample;
mod save;
#[cfg(test)]
mod tests;
mod tiff;

use std::path::Path;

use anyhow::{Context, Result};
use glam::{UVec2, Vec2Swizzles};
use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage, imageops};

pub use pixels::Size;
pub use save::{Format, save};

/// The largest picture file, in mebibytes.
pub const MAX_FILE_MIB: u64 = 2048;

/// A picture whose colours are multiplied by its alpha, so that filtering does not spread the
/// colour of transparent pixels, and dropping alpha shows it over black.
pub struct Picture {
    /// In the file's order. Only the few texels are turned upright, which saves a second copy of a
    /// large photograph.
    pixels: RgbaImage,
    orientation: Orientation,
}

impl Picture {
    #[doc(alias = "ReadTiffImage")]
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = super::read(path, MAX_FILE_MIB)?;
        Self::decode(&bytes).with_context(|| format!("cannot read the picture {}", path.display()))
    }

    /// Reads TIFF, PNG or JPEG, recognised by content.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        decode::decode(bytes)
    }

    /// The upright picture stretched to `size`, with the bottom row first as OpenGL expects.
    /// Shrinking averages over all the pixels that fall together.
    pub fn texels(&self, size: UVec2) -> RgbaImage {
        let stored_size = if self.lies_on_its_side() { size.yx() } else { size };
        let mut texels = DynamicImage::from(resample::resample(&self.pixels, stored_size));
        texels.apply_orientation(self.orientation);
        let mut texels = texels.into_rgba8();
        imageops::flip_vertical_in_place(&mut texels);
        texels
    }

    fn lies_on_its_side(&self) -> bool {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        matches!(self.orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH)
    }
}
