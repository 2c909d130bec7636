//! What the readers share: the limits on a picture's size, and its buffer of pixels.

use anyhow::{Context, Result, anyhow, ensure};
use image::RgbaImage;

const MAX_PIXELS: usize = 500_000_000;
const MAX_SIDE: usize = 1_000_000;

/// A width and a height within the limits. Readers make one before they allocate anything.
#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

impl Size {
    pub fn new(width: usize, height: usize) -> Result<Self> {
        ensure!(width > 0 && height > 0, "a size of {width}x{height} holds no pixels");
        ensure!(
            width.max(height) <= MAX_SIDE,
            "{width}x{height} is past the limit of {MAX_SIDE} pixels a side"
        );
        ensure!(
            width.saturating_mul(height) <= MAX_PIXELS,
            "{width}x{height} is past the limit of {} million pixels",
            MAX_PIXELS / 1_000_000
        );
        Ok(Self { width, height })
    }

    pub fn area(self) -> usize {
        self.width * self.height
    }

    /// Zeroed memory, or an error where `vec!` would end the process.
    pub fn buffer(self, bytes_per_pixel: usize) -> Result<Vec<u8>> {
        bytemuck::try_zeroed_vec(self.area().saturating_mul(bytes_per_pixel)).map_err(|()| {
            anyhow!("there is not enough memory for {}x{} pixels", self.width, self.height)
        })
    }

    /// The picture whose RGBA pixels are at the start of `buffer`.
    pub fn image(self, mut buffer: Vec<u8>) -> Result<RgbaImage> {
        buffer.truncate(self.area() * 4);
        buffer.shrink_to_fit();
        RgbaImage::from_raw(self.width as u32, self.height as u32, buffer)
            .context("some pixels are missing")
    }

    /// Turns the `N` bytes of each pixel into four, in the same buffer. It works from the end, so
    /// that no pixel is overwritten before it is read.
    pub fn widen<const N: usize>(self, buffer: &mut [u8], rgba: impl Fn([u8; N]) -> [u8; 4]) {
        let mut narrow = vec![[0; N]; self.width];
        for y in (0..self.height).rev() {
            narrow.copy_from_slice(&buffer.as_chunks().0[y * self.width..][..self.width]);
            let wide = &mut buffer.as_chunks_mut().0[y * self.width..];
            wide.iter_mut().zip(&narrow).for_each(|(wide, narrow)| *wide = rgba(*narrow));
        }
    }
}

/// The product of two fractions of 255, rounded.
pub fn multiply(a: u8, b: u8) -> u8 {
    ((u32::from(a) * u32::from(b) + 127) / 255) as u8
}

pub fn premultiplied([red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    [multiply(red, alpha), multiply(green, alpha), multiply(blue, alpha), alpha]
}
