//! TIFF. The tiff crate reads the tags, but refuses many ordinary kinds of pixels, so these go
//! through four steps here: `layout` finds them, `compression` expands them, `samples` makes them
//! numbers and `colour` makes them RGBA.
//!
//! A strip or a tile, here a chunk, goes through the steps a row at a time. Even a picture stored
//! as one strip then needs no memory but the file's and the result's.

mod colour;
mod compression;
mod fax;
mod layout;
mod rows;
mod samples;

use std::borrow::Cow;

use anyhow::{Context, Result, ensure};
use image::RgbaImage;
use image::metadata::Orientation;
use rayon::prelude::*;
use tiff::tags::Tag;

use super::{jpeg, pixels::Size, tiff_tags::Tags};
use colour::{Colours, Pixel};
use compression::{Codec, Compression};
use layout::Layout;
use rows::Rows;
use samples::Samples;

pub fn decode(bytes: &[u8]) -> Result<(RgbaImage, Orientation)> {
    let mut tags = Tags::first(bytes)?;
    tags.skip_previews()?;
    let size = Size::new(tags.required(Tag::ImageWidth)?, tags.required(Tag::ImageLength)?)?;
    let compression = Compression::read(&mut tags)?;
    let pixels = match compression.codec {
        Codec::OldJpeg => old_jpeg(&mut tags, size)?,
        _ => Page::read(&mut tags, size, compression)?.pixels()?,
    };
    Ok((pixels, tags.orientation().unwrap_or(Orientation::NoTransforms)))
}

/// TIFF 6.0's withdrawn JPEG scheme, in the form that scanners write: a whole JPEG file inside.
fn old_jpeg(tags: &mut Tags, size: Size) -> Result<RgbaImage> {
    const SCATTERED: &str = "old-style JPEG is supported only as one whole JPEG stream";
    let (interchange_format, interchange_length) = (Tag::Unknown(513), Tag::Unknown(514));
    let strips = tags.numbers(Tag::StripOffsets)?;
    let start = tags.number(interchange_format)?.filter(|&at| at > 0).or(strips.first().copied());
    let bytes = start.and_then(|start| tags.file.get(start..)).context(SCATTERED)?;
    let stream = jpeg::Stream::parse(&[], bytes).context(SCATTERED)?;
    // Several strips after a mere header lack the markers that would join them.
    let whole = strips.len() == 1 || tags.number(interchange_length)? >= Some(stream.length);
    ensure!(whole && stream.frame.size == size, SCATTERED);
    jpeg::pixels(&stream)
}

struct Page<'a> {
    compression: Compression,
    samples: Samples,
    colours: Colours,
    layout: Layout<'a>,
}

/// One plane of the chunk that is being read.
struct Plane<'a> {
    rows: Box<dyn Rows + 'a>,
    /// How many rows of pixels share a stored row.
    shared_by: usize,
    bytes: Vec<u8>,
    words: Vec<u64>,
    values: Vec<f32>,
}

impl<'a> Page<'a> {
    fn read(tags: &mut Tags<'a>, size: Size, compression: Compression) -> Result<Self> {
        let samples = Samples::read(tags, compression.codec)?;
        let colours = Colours::read(tags, &samples, compression.codec)?;
        let layout = Layout::read(tags, size, &samples, &colours, compression.codec)?;
        Ok(Self { compression, samples, colours, layout })
    }

    fn pixels(&self) -> Result<RgbaImage> {
        let Layout { size, chunk, across, .. } = self.layout;
        let mut buffer = size.buffer(4)?;
        let bands = buffer.as_chunks_mut().0.par_chunks_mut(size.width * chunk.height);
        // The first failure in the file, whichever thread ends first, so the message never varies.
        let failure = bands.enumerate().find_map_first(|(down, band)| {
            (down * across..(down + 1) * across).find_map(|index| {
                let name = || format!("in {} {}", self.layout.chunk_name, index + 1);
                self.read_chunk(index, band).with_context(name).err()
            })
        });
        failure.map_or_else(|| size.image(buffer), Err)
    }

    /// Fills a chunk's part of `band`, the rows of the picture that it lies in.
    fn read_chunk(&self, index: usize, band: &mut [[u8; 4]]) -> Result<()> {
        let Self { compression, samples, colours, layout } = self;
        let left = index % layout.across * layout.chunk.width;
        let width = layout.chunk.width.min(layout.size.width - left);
        let height = band.len() / layout.size.width;

        let planes = layout.planes(colours).into_iter();
        let stored: Vec<(usize, Option<Cow<[u8]>>)> = planes
            .map(|plane| (plane, layout.bytes(plane, index).map(|b| compression.in_order(b))))
            .collect();
        let mut planes = Vec::new();
        for (plane, bytes) in &stored {
            let shape = layout.shape(*plane, Size { width, height });
            let count = shape.width * shape.stride;
            planes.push(Plane {
                rows: compression.rows(bytes.as_deref(), &shape, colours.jpeg_space)?,
                shared_by: shape.shared_by,
                bytes: vec![0; (count * samples.bits).div_ceil(8)],
                words: vec![0; count],
                values: vec![0.0; count],
            });
        }

        let is_plain = samples.are_bytes() && layout.is_interleaved() && colours.takes_bytes();
        let mut pixels = vec![Pixel::default(); if is_plain { 0 } else { width }];
        for (y, row) in band.chunks_mut(layout.size.width).enumerate() {
            let row = &mut row[left..left + width];
            if is_plain {
                let Plane { rows, bytes, .. } = &mut planes[0];
                rows.read(bytes)?;
                samples.restore_bytes(bytes, samples.per_pixel);
                colours.convert_bytes(bytes, samples.per_pixel, row);
                continue;
            }
            for plane in planes.iter_mut().filter(|plane| y % plane.shared_by == 0) {
                plane.rows.read(&mut plane.bytes)?;
                samples.unpack(&mut plane.bytes, layout.stride(), &mut plane.words);
                samples.scale(&plane.words, &mut plane.values);
            }
            for (order, (slot, sample)) in colours.channels().enumerate() {
                // Planes are either one for all the channels or one for each.
                let values = &planes[order.min(planes.len() - 1)].values;
                layout.gather(values, sample, y, pixels.iter_mut().map(|pixel| &mut pixel[slot]));
            }
            colours.convert(&pixels, row);
        }
        planes.iter_mut().try_for_each(|plane| plane.rows.finish())
    }
}
