//! JPEG, as a file of its own and inside TIFF. Two crates decode the components; what these mean
//! is decided here.

mod guard;
mod stream;

use anyhow::{Result, anyhow, bail, ensure};
use image::{RgbaImage, metadata::Orientation};
use jpeg_decoder::ColorTransform;
use rayon::prelude::*;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::pixels::multiply;
use super::tiff_tags::exif_orientation;
use guard::{damaged, without_panic};
pub use stream::Stream;

pub fn decode(bytes: &[u8]) -> Result<(RgbaImage, Orientation)> {
    let stream = Stream::parse(&[], bytes)?;
    Ok((pixels(&stream)?, exif_orientation(stream.metadata.exif.unwrap_or_default())))
}

pub fn pixels(stream: &Stream) -> Result<RgbaImage> {
    let Stream { frame, metadata, .. } = stream;
    let size = frame.size;
    let named_rgb = frame.components.iter().map(|c| c.name).eq(*b"RGB");
    let ycbcr = match frame.components.len() {
        1 => false,
        3 => {
            metadata.jfif || metadata.adobe_transform.map_or(!named_rgb, |transform| transform != 0)
        }
        4 => metadata.adobe_transform == Some(2),
        count => bail!("a JPEG file with {count} components has no known colours"),
    };

    let mut buffer = size.buffer(4)?;
    // Nearly every photograph, for which the decoder's own conversion is much quicker than ours.
    let plain = ycbcr && frame.components.len() == 3 && !named_rgb;
    if !(plain && try_zune_jpeg(stream, Some(ColorSpace::RGBA), &mut buffer)) {
        samples(stream, ycbcr, &mut buffer)?;
        match frame.components.len() {
            1 => size.widen(&mut buffer, |[v]| [v, v, v, 255]),
            3 => size.widen(&mut buffer, |[r, g, b]| [r, g, b, 255]),
            // Files follow Photoshop, which stores each ink inverted: 255 is no ink.
            _ => size.widen(&mut buffer, |[c, m, y, k]| {
                [multiply(c, k), multiply(m, k), multiply(y, k), 255]
            }),
        }
    }
    size.image(buffer)
}

/// Fills the start of `buffer` with interleaved components at full resolution. With `ycbcr` the
/// first three become RGB, or CMY if the stream says that it is YCCK.
pub fn samples(stream: &Stream, ycbcr: bool, buffer: &mut [u8]) -> Result<()> {
    let (size, count) = (stream.frame.size, stream.frame.components.len());
    let buffer = &mut buffer[..size.area() * count];
    if !try_zune_jpeg(stream, None, buffer) {
        without_panic(|| use_jpeg_decoder(stream, buffer))?;
    }
    if ycbcr && count >= 3 {
        let complement =
            if count == 4 && stream.metadata.adobe_transform == Some(2) { 255 } else { 0 };
        buffer.par_chunks_mut(size.width * count).for_each(|row| {
            for pixel in row.chunks_exact_mut(count) {
                let [r, g, b] = rgb(pixel[0], pixel[1], pixel[2]);
                (pixel[0], pixel[1], pixel[2]) = (r ^ complement, g ^ complement, b ^ complement);
            }
        });
    }
    Ok(())
}

/// JFIF's conversion.
fn rgb(luma: u8, blue: u8, red: u8) -> [u8; 3] {
    let (y, cb, cr) = (f32::from(luma) + 0.5, f32::from(blue) - 128.0, f32::from(red) - 128.0);
    [(y + 1.402 * cr) as u8, (y - 0.344136 * cb - 0.714136 * cr) as u8, (y + 1.772 * cb) as u8]
}

/// Whether the stream is laid out as cameras and editors write it. zune-jpeg handles rare
/// samplings and sequential streams of several scans only in part, and may not say so.
fn is_usual(stream: &Stream) -> bool {
    let components = &stream.frame.components;
    let first_is_usual = match components.len() {
        2 => false,
        3 => matches!(components[0].sampling, (1..=2, 1..=2)),
        _ => components[0].sampling == (1, 1),
    };
    first_is_usual
        && components[1..].iter().all(|c| c.sampling == (1, 1))
        && (stream.frame.progressive || stream.scans == 1)
}

/// Tries zune-jpeg, into this colour space or with the components as they are. It refuses a few
/// valid streams, so after a failure the slower jpeg-decoder is tried too.
fn try_zune_jpeg(stream: &Stream, space: Option<ColorSpace>, buffer: &mut [u8]) -> bool {
    let options = DecoderOptions::default()
        .set_strict_mode(true)
        .set_max_width(u16::MAX.into())
        .set_max_height(u16::MAX.into())
        .jpeg_set_max_scans(stream::MAX_SCANS);
    let decoder = |options| JpegDecoder::new_with_options(ZCursor::new(&stream.stripped), options);
    let decode = || {
        let mut headers = decoder(options);
        headers.decode_headers()?;
        let space = space.or(headers.input_colorspace()).unwrap_or(ColorSpace::Unknown);
        Ok(decoder(options.jpeg_set_out_colorspace(space)).decode_into(buffer)?)
    };
    is_usual(stream) && without_panic(decode).is_ok()
}

fn use_jpeg_decoder(stream: &Stream, buffer: &mut [u8]) -> Result<()> {
    let count = stream.frame.components.len();
    // These two convert nothing, except that the first complements every sample.
    let (transform, complement) =
        if count == 4 { (ColorTransform::CMYK, 255) } else { (ColorTransform::RGB, 0) };
    let mut decoder = jpeg_decoder::Decoder::new(stream.stripped.as_slice());
    decoder.set_color_transform(transform);
    let samples = decoder.decode().map_err(|error| match error {
        jpeg_decoder::Error::Unsupported(what) => anyhow!("JPEG with {what:?} is not supported"),
        error => damaged(error),
    })?;
    // `Stream::parse` adds a blank third component to a stream of two.
    let stride = if count == 2 { 3 } else { count };
    ensure!(samples.len() == stream.frame.size.area() * stride, damaged("samples are missing"));
    for (out, pixel) in buffer.chunks_exact_mut(count).zip(samples.chunks_exact(stride)) {
        out.iter_mut().zip(pixel).for_each(|(out, sample)| *out = sample ^ complement);
    }
    Ok(())
}
