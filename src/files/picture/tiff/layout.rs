//! Where a TIFF picture's samples are: in which strip or tile, in which plane, and where in a row.

use anyhow::{Context, Result, bail, ensure};
use tiff::tags::Tag;

use super::colour::Colours;
use super::compression::Codec;
use super::rows::PlaneShape;
use super::samples::{Predictor, Samples};
use crate::files::picture::{pixels::Size, tiff_tags::Tags};

/// Chunks may share their bytes and tiles may overhang, so a small file can ask for any amount of
/// work. These bound the samples that are decoded and the bytes that they are decoded from.
const MAX_SAMPLES: u64 = 4_000_000_000;
const MAX_STORED_GIB: u64 = 4;

#[derive(Clone, Copy, PartialEq)]
enum Arrangement {
    /// All of a pixel's samples together.
    Interleaved,
    /// A plane for each sample.
    Planar,
    /// Subsampled YCbCr: the lumas of a block of pixels, then their one Cb and one Cr.
    Blocks,
}

pub struct Layout<'a> {
    pub size: Size,
    pub chunk: Size,
    pub chunk_name: &'static str,
    /// Chunks side by side.
    pub across: usize,
    chunks_per_plane: usize,
    /// Plane after plane. A sparse file leaves out those that are all zeros.
    chunks: Vec<Option<&'a [u8]>>,
    arrangement: Arrangement,
    samples_per_pixel: usize,
    /// How many pixels across and down share their chroma.
    block: (usize, usize),
}

impl<'a> Layout<'a> {
    pub fn read(
        tags: &mut Tags<'a>,
        size: Size,
        samples: &Samples,
        colours: &Colours,
        codec: Codec,
    ) -> Result<Self> {
        let (chunk_name, chunk) = if tags.has(Tag::TileWidth) {
            let tile = Size::new(tags.required(Tag::TileWidth)?, tags.required(Tag::TileLength)?);
            ("tile", tile.context("in the size of a tile")?)
        } else {
            let rows = tags.number(Tag::RowsPerStrip)?.filter(|&rows| rows > 0);
            ("strip", Size { height: rows.unwrap_or(size.height).min(size.height), ..size })
        };
        let block = colours.subsampling;
        let arrangement = match tags.number(Tag::PlanarConfiguration)? {
            _ if samples.per_pixel == 1 => Arrangement::Interleaved,
            Some(2) => Arrangement::Planar,
            Some(1) | None if block == (1, 1) => Arrangement::Interleaved,
            Some(1) | None => Arrangement::Blocks,
            Some(other) => bail!("there is no TIFF planar configuration {other}"),
        };
        if arrangement == Arrangement::Blocks {
            ensure!(
                samples.per_pixel == 3 && samples.predictor == Predictor::None,
                "subsampled YCbCr with a predictor or extra samples is not supported"
            );
        }
        let planes = if arrangement == Arrangement::Planar { samples.per_pixel } else { 1 };
        ensure!(
            !matches!(codec, Codec::Fax(_)) || (samples.bits == 1 && planes == samples.per_pixel),
            "fax compression needs one bit for each pixel"
        );

        let across = size.width.div_ceil(chunk.width);
        let chunks_per_plane = across * size.height.div_ceil(chunk.height);
        ensure!(
            chunks_per_plane as u64 * chunk.area() as u64 * samples.per_pixel as u64 <= MAX_SAMPLES,
            "its {chunk_name}s are past the limit of {} million samples",
            MAX_SAMPLES / 1_000_000
        );
        let chunks = find_chunks(tags, chunks_per_plane * planes, chunk_name, codec)?;
        Ok(Self {
            size,
            chunk,
            chunk_name,
            across,
            chunks_per_plane,
            chunks,
            arrangement,
            samples_per_pixel: samples.per_pixel,
            block,
        })
    }

    pub fn is_interleaved(&self) -> bool {
        self.arrangement == Arrangement::Interleaved
    }

    /// The planes that hold these colours' channels.
    pub fn planes(&self, colours: &Colours) -> Vec<usize> {
        match self.arrangement {
            Arrangement::Planar => colours.channels().map(|(_, sample)| sample).collect(),
            _ => vec![0],
        }
    }

    pub fn bytes(&self, plane: usize, chunk: usize) -> Option<&'a [u8]> {
        self.chunks[plane * self.chunks_per_plane + chunk]
    }

    /// How far it is from a sample to the same sample of the next pixel or block.
    pub fn stride(&self) -> usize {
        match self.arrangement {
            Arrangement::Interleaved => self.samples_per_pixel,
            Arrangement::Planar => 1,
            Arrangement::Blocks => self.block.0 * self.block.1 + 2,
        }
    }

    pub fn shape(&self, plane: usize, visible: Size) -> PlaneShape {
        let (across, down) = match (self.arrangement, plane) {
            (Arrangement::Blocks, _) | (Arrangement::Planar, 1 | 2) => self.block,
            _ => (1, 1),
        };
        PlaneShape {
            width: self.chunk.width.div_ceil(across),
            height: self.chunk.height.div_ceil(down),
            stride: self.stride(),
            shared_by: down,
            needed: Size {
                width: visible.width.div_ceil(across),
                height: visible.height.div_ceil(down),
            },
        }
    }

    /// Copies one sample of each pixel in a chunk's row `y` out of the stored row that holds it.
    pub fn gather<'o>(
        &self,
        values: &[f32],
        sample: usize,
        y: usize,
        out: impl Iterator<Item = &'o mut f32>,
    ) {
        let ((across, down), stride) = (self.block, self.stride());
        let out = out.enumerate();
        match (self.arrangement, sample) {
            (Arrangement::Interleaved, _) => {
                out.for_each(|(x, out)| *out = values[x * stride + sample]);
            }
            (Arrangement::Planar, 1 | 2) if across > 1 => {
                out.for_each(|(x, out)| *out = values[x / across]);
            }
            (Arrangement::Planar, _) => out.for_each(|(x, out)| *out = values[x]),
            (Arrangement::Blocks, 0) => {
                let row = y % down * across;
                out.for_each(|(x, out)| *out = values[x / across * stride + row + x % across]);
            }
            (Arrangement::Blocks, _) => {
                let chroma = across * down + sample - 1;
                out.for_each(|(x, out)| *out = values[x / across * stride + chroma]);
            }
        }
    }
}

fn find_chunks<'a>(
    tags: &mut Tags<'a>,
    count: usize,
    name: &str,
    codec: Codec,
) -> Result<Vec<Option<&'a [u8]>>> {
    // Some writers list their tiles under the tags for strips.
    let (starts, lengths) = match tags.has(Tag::TileOffsets) {
        true => (tags.numbers(Tag::TileOffsets)?, tags.numbers(Tag::TileByteCounts)?),
        false => (tags.numbers(Tag::StripOffsets)?, tags.numbers(Tag::StripByteCounts)?),
    };
    ensure!(starts.len() >= count, "the TIFF file lists {} of its {count} {name}s", starts.len());
    let mut sorted = starts.clone();
    sorted.sort_unstable();

    let mut chunks = Vec::with_capacity(count);
    for (index, &start) in starts[..count].iter().enumerate() {
        let truncated = || format!("the TIFF file is truncated in {name} {}", index + 1);
        let rest = tags.file.get(start..).with_context(truncated)?;
        chunks.push(match (start, lengths.get(index).copied()) {
            (0, Some(0)) => None,
            (0, _) => bail!("the TIFF file does not say where {name} {} is", index + 1),
            // With no length, it runs to the next one.
            (_, None | Some(0)) => {
                let next = sorted.get(sorted.partition_point(|&other| other <= start));
                Some(next.and_then(|next| rest.get(..next - start)).unwrap_or(rest))
            }
            // A short last strip often claims the length of a full one.
            (_, Some(length)) if codec == Codec::None => Some(rest.get(..length).unwrap_or(rest)),
            (_, Some(length)) => Some(rest.get(..length).with_context(truncated)?),
        });
    }
    let stored: u64 = chunks.iter().flatten().map(|chunk| chunk.len() as u64).sum();
    ensure!(stored > 0, "every {name} of the TIFF file is empty");
    ensure!(
        stored >> 30 < MAX_STORED_GIB,
        "its {name}s are past the limit of {MAX_STORED_GIB} GiB"
    );
    Ok(chunks)
}
