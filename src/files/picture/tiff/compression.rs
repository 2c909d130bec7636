//! Expands a strip or a tile, a row at a time.

use std::borrow::Cow;
use std::io::{self, BufReader, ErrorKind, Read};

use anyhow::{Context, Result, anyhow, bail, ensure};
use flate2::bufread::ZlibDecoder;
use tiff::tags::Tag;
use weezl::decode::{Configuration, Decoder};
use weezl::{BitOrder, LzwStatus};

use super::fax::{Coding, Fax};
use super::rows::{ENDS_EARLY, PlaneShape, Rows};
use crate::files::picture::{jpeg, tiff_tags::Tags};

const T4_OPTIONS: Tag = Tag::Unknown(292);

/// Every strip parses the shared JPEG tables anew. All that there can be take under 3 KiB.
const MAX_JPEG_TABLES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Codec {
    None,
    PackBits,
    Lzw,
    Deflate,
    Fax(Coding),
    Jpeg,
    OldJpeg,
}

/// What the tags say that JPEG data holds.
#[derive(Clone, Copy)]
pub enum JpegColourSpace {
    AsStored,
    Rgb,
    YCbCr,
    Cmyk,
}

pub struct Compression {
    pub codec: Codec,
    lowest_bit_first: bool,
    jpeg_tables: Vec<u8>,
}

impl Compression {
    pub fn read(tags: &mut Tags) -> Result<Self> {
        let codec = match tags.number(Tag::Compression)?.unwrap_or(1) {
            1 => Codec::None,
            2 => Codec::Fax(Coding::Runs { aligned_to: 8 }),
            32771 => Codec::Fax(Coding::Runs { aligned_to: 16 }),
            3 => {
                let options = tags.number(T4_OPTIONS)?.unwrap_or(0);
                Codec::Fax(Coding::Group3 { two_dimensional: options & 1 == 1 })
            }
            4 => Codec::Fax(Coding::Group4),
            5 => Codec::Lzw,
            6 => Codec::OldJpeg,
            7 => Codec::Jpeg,
            8 | 32946 => Codec::Deflate,
            32773 => Codec::PackBits,
            other => bail!(
                "TIFF compression {other} ({}) is not supported; save it with LZW or Deflate",
                name(other)
            ),
        };
        let tables = if codec == Codec::Jpeg { tags.numbers(Tag::JPEGTables)? } else { Vec::new() };
        ensure!(tables.len() <= MAX_JPEG_TABLES, "its JPEG tables are past the limit of 64 KiB");
        Ok(Self {
            codec,
            lowest_bit_first: codec != Codec::Jpeg && tags.number(Tag::FillOrder)? == Some(2),
            jpeg_tables: tables.into_iter().map(|byte| byte as u8).collect(),
        })
    }

    /// Stored bytes with the highest bit first.
    pub fn in_order<'a>(&self, bytes: &'a [u8]) -> Cow<'a, [u8]> {
        match self.lowest_bit_first {
            true => bytes.iter().map(|byte| byte.reverse_bits()).collect(),
            false => bytes.into(),
        }
    }

    pub fn rows<'a>(
        &self,
        bytes: Option<&'a [u8]>,
        shape: &PlaneShape,
        space: JpegColourSpace,
    ) -> Result<Box<dyn Rows + 'a>> {
        let Some(bytes) = bytes else { return Ok(Box::new(Plain(io::repeat(0)))) };
        Ok(match self.codec {
            Codec::None => Box::new(Plain(bytes)),
            Codec::PackBits => Box::new(PackBits { bytes, run: Vec::new() }),
            Codec::Lzw => Box::new(Lzw::new(bytes)),
            Codec::Deflate => Box::new(Deflate {
                stream: BufReader::new(ZlibDecoder::new(bytes)),
                rows_left: shape.height,
                row_length: 0,
            }),
            Codec::Fax(coding) => Box::new(Fax::new(bytes, coding, shape.width)),
            Codec::Jpeg | Codec::OldJpeg => {
                Box::new(Jpeg::new(&jpeg::Stream::parse(&self.jpeg_tables, bytes)?, shape, space)?)
            }
        })
    }
}

fn name(compression: usize) -> &'static str {
    match compression {
        9 | 10 | 34661 => "JBIG",
        32766 => "NeXT",
        32809 => "ThunderScan",
        32909 => "PixarLog",
        33003 | 33005 | 34712 => "JPEG 2000",
        34676 | 34677 => "SGILog",
        34887 => "LERC",
        34925 => "LZMA",
        34926 | 50000 => "Zstandard",
        34927 | 50001 => "WebP",
        50002 | 52546 => "JPEG XL",
        _ => "unknown",
    }
}

struct Plain<R>(R);

impl<R: Read> Rows for Plain<R> {
    fn read(&mut self, row: &mut [u8]) -> Result<()> {
        self.0.read_exact(row).ok().context("the TIFF file is truncated")
    }
}

struct PackBits<'a> {
    bytes: &'a [u8],
    /// What is left of the current run, last byte first. Some writers let runs cross rows.
    run: Vec<u8>,
}

impl Rows for PackBits<'_> {
    fn read(&mut self, row: &mut [u8]) -> Result<()> {
        for out in row {
            *out = loop {
                if let Some(byte) = self.run.pop() {
                    break byte;
                }
                let mut take = |count: usize| self.bytes.split_off(..count).context(ENDS_EARLY);
                match usize::from(take(1)?[0]) {
                    header @ ..128 => self.run.extend(take(header + 1)?.iter().rev()),
                    128 => {}
                    header => self.run.resize(257 - header, take(1)?[0]),
                }
            };
        }
        Ok(())
    }
}

struct Lzw<'a> {
    bytes: &'a [u8],
    decoder: Decoder,
}

impl<'a> Lzw<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        // A stream opens with the code 256. Early writers put its lowest bit first.
        let configuration = match bytes {
            [0, second, ..] if second & 1 == 1 => Configuration::new(BitOrder::Lsb, 8),
            _ => Configuration::with_tiff_size_switch(BitOrder::Msb, 8),
        };
        // Many streams have no end code, so what follows the last row must not be looked at.
        Self { bytes, decoder: configuration.with_yield_on_full_buffer(true).build() }
    }
}

impl Rows for Lzw<'_> {
    fn read(&mut self, mut row: &mut [u8]) -> Result<()> {
        // weezl also reports no progress for a clear code that it had read ahead, and it reads at
        // most seven codes ahead.
        let mut stalls = 0;
        while !row.is_empty() {
            let step = self.decoder.decode_bytes(self.bytes, row);
            self.bytes = &self.bytes[step.consumed_in..];
            row = &mut row[step.consumed_out..];
            match step.status {
                _ if row.is_empty() => {}
                Ok(_) if step.consumed_in + step.consumed_out > 0 => stalls = 0,
                Ok(LzwStatus::Ok | LzwStatus::NoProgress) if stalls < 8 => stalls += 1,
                Ok(_) => bail!(ENDS_EARLY),
                Err(_) => bail!("the LZW data is damaged"),
            }
        }
        Ok(())
    }
}

struct Deflate<'a> {
    stream: BufReader<ZlibDecoder<&'a [u8]>>,
    rows_left: usize,
    row_length: usize,
}

fn deflate_error(error: io::Error) -> anyhow::Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => anyhow!(ENDS_EARLY),
        _ => anyhow!("the Deflate data is damaged"),
    }
}

impl Rows for Deflate<'_> {
    fn read(&mut self, row: &mut [u8]) -> Result<()> {
        self.rows_left -= 1;
        self.row_length = row.len();
        self.stream.read_exact(row).map_err(deflate_error)
    }

    /// Reads on through the rows that overhang the picture, to reach the checksum.
    fn finish(&mut self) -> Result<()> {
        let rest = self.rows_left as u64 * self.row_length as u64 + 1;
        match io::copy(&mut (&mut self.stream).take(rest), &mut io::sink()) {
            Err(error) if error.kind() != ErrorKind::UnexpectedEof => Err(deflate_error(error)),
            _ => Ok(()),
        }
    }
}

/// A chunk that is decoded all at once.
struct Jpeg {
    samples: Vec<u8>,
    row_length: usize,
    at: usize,
}

impl Jpeg {
    fn new(stream: &jpeg::Stream, shape: &PlaneShape, space: JpegColourSpace) -> Result<Self> {
        let jpeg::Stream { frame, metadata, .. } = stream;
        let (size, count) = (frame.size, frame.components.len());
        // Writers may cut a chunk at the picture's edge, or round it up to whole blocks.
        let fits =
            |found, needed, most: usize| (needed..=most.next_multiple_of(32)).contains(&found);
        ensure!(
            count == shape.stride
                && fits(size.width, shape.needed.width, shape.width)
                && fits(size.height, shape.needed.height, shape.height),
            "the JPEG data is {}x{} with {count} components, where the tags say {}x{} with {}",
            size.width,
            size.height,
            shape.width,
            shape.height,
            shape.stride
        );
        let ycbcr = match space {
            JpegColourSpace::AsStored => false,
            JpegColourSpace::YCbCr => true,
            // Some writers name the colours that they gave the encoder, not those that it stored.
            JpegColourSpace::Rgb => {
                count == 3
                    && (metadata.jfif
                        || metadata.adobe_transform == Some(1)
                        || frame.is_subsampled())
            }
            JpegColourSpace::Cmyk => metadata.adobe_transform == Some(2),
        };
        let mut samples = size.buffer(count)?;
        jpeg::samples(stream, ycbcr, &mut samples)?;
        Ok(Self { samples, row_length: size.width * count, at: 0 })
    }
}

impl Rows for Jpeg {
    fn read(&mut self, row: &mut [u8]) -> Result<()> {
        let length = row.len().min(self.row_length);
        let stored = self.samples.get(self.at..self.at + length).context(ENDS_EARLY)?;
        row[..length].copy_from_slice(stored);
        self.at += self.row_length;
        Ok(())
    }
}
