//! Saving a frame.

use std::path::Path;

use anyhow::Result;
use image::RgbImage;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use tiff::encoder::{Compression, Predictor, TiffEncoder, colortype::RGB8};

use crate::files::disk::{self, Existing};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Png,
    Tiff,
    Jpeg,
}

impl Format {
    /// The format that the file's extension asks for, in any case.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "png" => Some(Self::Png),
            "tif" | "tiff" => Some(Self::Tiff),
            "jpg" | "jpeg" => Some(Self::Jpeg),
            _ => None,
        }
    }
}

#[doc(alias = "SaveTiffTexture")]
pub fn save(picture: &RgbImage, path: &Path, format: Format, existing: Existing) -> Result<()> {
    disk::write(path, existing, |out| {
        match format {
            Format::Png => picture.write_with_encoder(PngEncoder::new_with_quality(
                out,
                CompressionType::Level(4),
                FilterType::Adaptive,
            ))?,
            Format::Jpeg => picture.write_with_encoder(JpegEncoder::new_with_quality(out, 92))?,
            Format::Tiff => TiffEncoder::new(out)?
                .with_compression(Compression::Lzw)
                .with_predictor(Predictor::Horizontal)
                .write_image::<RGB8>(picture.width(), picture.height(), picture)?,
        }
        Ok(())
    })
}
