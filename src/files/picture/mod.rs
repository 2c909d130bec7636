//! Pictures: reading them, fitting them to a size, and saving them. `docs/pictures.md` lists what
//! is read.

mod jpeg;
mod pixels;
mod png;
mod resample;
mod save;
#[cfg(test)]
mod tests;
mod tiff;
mod tiff_tags;

use std::path::Path;

use anyhow::{Context, Result, bail};
use glam::{UVec2, Vec2Swizzles};
use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage, imageops};

use super::disk;
pub use pixels::Size;
pub use save::{Format, save};

/// The largest picture file, in mebibytes.
pub const MAX_FILE_MIB: u64 = 2048;

/// A picture whose colours are multiplied by its alpha, so that filtering does not spread the
/// colour of transparent pixels, and dropping alpha shows it over black.
pub struct Picture {
    /// In the file's order. `texels` turns the picture upright after shrinking it, which saves a
    /// second copy of a large photograph.
    pixels: RgbaImage,
    orientation: Orientation,
}

impl Picture {
    #[doc(alias = "ReadTiffImage")]
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = disk::read(path, MAX_FILE_MIB)?;
        Self::decode(&bytes).with_context(|| format!("cannot read the picture {}", path.display()))
    }

    /// Reads TIFF, PNG or JPEG, recognised by content.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        let (pixels, orientation) = match bytes {
            [] => bail!("the file is empty"),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => tiff::decode(bytes),
            [0x89, b'P', b'N', b'G', ..] => png::decode(bytes),
            [0xFF, 0xD8, ..] => jpeg::decode(bytes),
            _ => match other_format(bytes) {
                Some(name) => bail!("its format is {name}; save it as TIFF, PNG or JPEG"),
                None => bail!("it is not a TIFF, PNG or JPEG file"),
            },
        }?;
        Ok(Self { pixels, orientation })
    }

    /// In pixels, when it is upright.
    pub fn size(&self) -> UVec2 {
        self.turned(self.pixels.dimensions().into())
    }

    /// From an upright size to the file's, or back.
    fn turned(&self, size: UVec2) -> UVec2 {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        let is_sideways =
            matches!(self.orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH);
        if is_sideways { size.yx() } else { size }
    }

    /// The upright picture stretched to `size`, with the bottom row first as OpenGL expects.
    /// Shrinking averages over all the pixels that fall together.
    pub fn texels(&self, size: UVec2) -> RgbaImage {
        let stored_size = self.turned(size);
        let mut texels = DynamicImage::from(resample::resample(&self.pixels, stored_size));
        texels.apply_orientation(self.orientation);
        let mut texels = texels.into_rgba8();
        imageops::flip_vertical_in_place(&mut texels);
        texels
    }
}

/// The formats that are most often taken for ours, whatever the file is called.
fn other_format(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(usize, &[u8], &str); 12] = [
        (0, b"GIF8", "GIF"),
        (0, b"BM", "BMP"),
        (0, b"8BPS", "Photoshop's PSD"),
        (0, b"gimp xcf", "GIMP's XCF"),
        (0, b"%PDF", "PDF"),
        (0, b"#?RADIANCE", "Radiance HDR"),
        (0, b"\xFF\x0A", "JPEG XL"),
        (4, b"JXL ", "JPEG XL"),
        (4, b"jP  ", "JPEG 2000"),
        (4, b"ftyphei", "HEIC"),
        (4, b"ftypavi", "AVIF"),
        (8, b"WEBP", "WebP"),
    ];
    let holds = |at: usize, signature| bytes.get(at..).is_some_and(|b| b.starts_with(signature));
    SIGNATURES.iter().find(|(at, signature, _)| holds(*at, signature)).map(|(.., name)| *name)
}
