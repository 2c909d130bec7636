//! PNG, through the png crate.

use std::io::Cursor;

use anyhow::{Context, Result};
use image::{RgbaImage, metadata::Orientation};
use png::{BitDepth, ColorType, Decoder, Transformations};

use super::pixels::{Size, premultiplied};
use super::tiff_tags::exif_orientation;

const DAMAGED: &str = "the PNG data is damaged";

pub fn decode(bytes: &[u8]) -> Result<(RgbaImage, Orientation)> {
    let mut decoder = Decoder::new(Cursor::new(bytes));
    // Palettes, colour keys and depths below 8 all become plain channels.
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let exif = exif(bytes).context("the PNG data is truncated")?;
    let header = decoder.read_header_info().context(DAMAGED)?;
    let size = Size::new(header.width as usize, header.height as usize)?;

    let mut reader = decoder.read_info().context(DAMAGED)?;
    let (colour, depth) = reader.output_color_type();
    let sample_bytes = if depth == BitDepth::Sixteen { 2 } else { 1 };
    let mut buffer = size.buffer((colour.samples() * sample_bytes).max(4))?;
    reader.next_frame(&mut buffer).context(DAMAGED)?;

    if depth == BitDepth::Sixteen {
        for index in 0..size.area() * colour.samples() {
            let sample = u16::from_be_bytes([buffer[2 * index], buffer[2 * index + 1]]);
            buffer[index] = ((u32::from(sample) + 128) / 257) as u8;
        }
    }
    match colour {
        ColorType::Grayscale => size.widen(&mut buffer, |[v]| [v, v, v, 255]),
        ColorType::GrayscaleAlpha => size.widen(&mut buffer, |[v, a]| premultiplied([v, v, v, a])),
        ColorType::Rgb | ColorType::Indexed => size.widen(&mut buffer, |[r, g, b]| [r, g, b, 255]),
        ColorType::Rgba => size.widen(&mut buffer, premultiplied),
    }
    Ok((size.image(buffer)?, exif_orientation(exif)))
}

/// The eXIf chunk, which is empty if there is none, or `None` if the file ends before its last
/// chunk. ImageMagick puts eXIf after the pixels, where the decoder has stopped looking.
fn exif(bytes: &[u8]) -> Option<&[u8]> {
    let mut exif: &[u8] = &[];
    let mut rest = bytes.get(8..)?;
    loop {
        let (length, chunk) = rest.split_first_chunk()?;
        let (name, chunk) = chunk.split_first_chunk()?;
        let (data, chunk) = chunk.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        let checksum_length = 4;
        rest = chunk.get(checksum_length..)?;
        match name {
            b"IEND" => return Some(exif),
            b"eXIf" => exif = data,
            _ => {}
        }
    }
}
