//! Walks a JPEG stream from marker to marker, and copies out what a decoder needs.
//!
//! Decoders paint whatever is missing grey and guess at colour spaces. The parser tells us whether
//! the stream is whole, and what its components mean, before a decoder sees it.

use anyhow::{Context, Result, bail, ensure};

use crate::files::picture::pixels::Size;

const TRUNCATED: &str = "the JPEG data is truncated";

/// Each scan is a pass over the whole picture. Encoders write about ten.
pub const MAX_SCANS: usize = 100;

const SEQUENTIAL: u8 = 0xC0;
const EXTENDED: u8 = 0xC1;
const PROGRESSIVE: u8 = 0xC2;
const HUFFMAN_TABLES: u8 = 0xC4;
const START: u8 = 0xD8;
const END: u8 = 0xD9;
const SCAN: u8 = 0xDA;
const QUANTISATION_TABLES: u8 = 0xDB;
const RESTART_INTERVAL: u8 = 0xDD;
const APP0: u8 = 0xE0;
const APP1: u8 = 0xE1;
const APP14: u8 = 0xEE;

pub struct Component {
    pub name: u8,
    /// Blocks across and down in one unit of the picture.
    pub sampling: (u8, u8),
}

pub struct Frame {
    pub size: Size,
    pub progressive: bool,
    pub components: Vec<Component>,
}

pub struct Stream<'a> {
    pub frame: Frame,
    pub metadata: Metadata<'a>,
    pub scans: usize,
    /// The tables, the frame and the scans, as a JPEG stream with no metadata.
    pub stripped: Vec<u8>,
    /// How many bytes the original took.
    pub length: usize,
}

/// What the application segments say.
#[derive(Default)]
pub struct Metadata<'a> {
    pub jfif: bool,
    /// 0 for RGB or CMYK, 1 for YCbCr, 2 for YCCK.
    pub adobe_transform: Option<u8>,
    pub exif: Option<&'a [u8]>,
}

impl<'a> Stream<'a> {
    /// `tables` is empty, or a stream of the tables that the strips of a TIFF file share.
    pub fn parse(tables: &'a [u8], bytes: &'a [u8]) -> Result<Self> {
        let mut parser = Parser { stripped: vec![0xFF, START], ..Parser::default() };
        if !tables.is_empty() {
            parser.read(tables).context("in the shared tables")?;
        }
        let length = parser.read(bytes)?;
        let Parser { frame, metadata, scans, scanned, frame_at, mut stripped } = parser;
        let frame = frame.filter(|_| scans > 0).context("the JPEG data holds no picture")?;
        ensure!(scanned >= frame.components.len(), TRUNCATED);
        // At the end marker, decoders pad a truncated scan with zeros. So ones go before it: no
        // Huffman code is all ones, and a scan that reads this far fails.
        stripped.extend([0xFF, 0].repeat(32));
        if let [first, second] = &frame.components[..] {
            let unused = (0..3).find(|name| ![first.name, second.name].contains(name));
            add_blank_component(&mut stripped, frame_at, &frame, unused.unwrap_or_default());
        }
        stripped.extend([0xFF, END]);
        Ok(Self { frame, metadata, scans, stripped, length })
    }
}

/// Grey with alpha, which GIMP saves in TIFF, has two components. The decoders take three.
fn add_blank_component(stripped: &mut Vec<u8>, frame_at: usize, frame: &Frame, name: u8) {
    // Offsets in the frame header.
    let (length, count, first_table, end) = (3, 9, 12, 16);
    let header = &mut stripped[frame_at..];
    header[length] += 3;
    header[count] += 1;
    let component = [name, 0x11, header[first_table]];
    stripped.splice(frame_at + end..frame_at + end, component);

    let mut add = |marker, body: &[u8]| {
        stripped.extend([0xFF, marker, 0, body.len() as u8 + 2].iter().chain(body));
    };
    add(RESTART_INTERVAL, &[0, 0]);
    // One code in each table, the bit 0: "as the last block" for DC, "no more" for AC.
    for class in [0x00, 0x10] {
        add(HUFFMAN_TABLES, &[[class, 1].as_slice(), &[0; 16]].concat());
    }
    add(SCAN, &[1, name, 0, 0, if frame.progressive { 0 } else { 63 }, 0]);
    let blocks = frame.size.width.div_ceil(8) * frame.size.height.div_ceil(8);
    stripped.resize(stripped.len() + blocks.div_ceil(4), 0);
}

#[derive(Default)]
struct Parser<'a> {
    frame: Option<Frame>,
    metadata: Metadata<'a>,
    scans: usize,
    /// The scans' components, added up.
    scanned: usize,
    /// Where the frame header is in `stripped`.
    frame_at: usize,
    stripped: Vec<u8>,
}

impl<'a> Parser<'a> {
    /// Returns where the stream ends.
    fn read(&mut self, bytes: &'a [u8]) -> Result<usize> {
        ensure!(bytes.starts_with(&[0xFF, START]), "the JPEG data has no start marker");
        let mut at = 2;
        loop {
            at = next_marker(bytes, at)?;
            let marker = bytes[at + 1];
            if marker == END {
                return Ok(at + 2);
            }
            let length = bytes[at + 2..].first_chunk().context(TRUNCATED)?;
            let mut end = at + 2 + usize::from(u16::from_be_bytes(*length));
            ensure!(end >= at + 4, "the JPEG data has a segment of no length");
            let needed = self.segment(marker, bytes.get(at + 4..end).context(TRUNCATED)?)?;
            if marker == SCAN {
                end = next_marker(bytes, end)?;
                // Any marker may have more bytes of 0xFF before it.
                end -= bytes[at + 4..end].iter().rev().take_while(|&&byte| byte == 0xFF).count();
            }
            if needed {
                self.stripped.extend_from_slice(&bytes[at..end]);
            }
            at = end;
        }
    }

    /// Takes note of a segment, and says whether a decoder needs it.
    fn segment(&mut self, marker: u8, body: &'a [u8]) -> Result<bool> {
        match marker {
            HUFFMAN_TABLES | QUANTISATION_TABLES | RESTART_INTERVAL => return Ok(true),
            SEQUENTIAL | EXTENDED | PROGRESSIVE => {
                ensure!(self.frame.is_none(), "the JPEG data has two frame headers");
                self.frame = Some(Frame::parse(marker, body)?);
                self.frame_at = self.stripped.len();
                return Ok(true);
            }
            SCAN => {
                self.scans += 1;
                self.scanned += body.first().map_or(0, |&count| usize::from(count));
                ensure!(self.scans <= MAX_SCANS, "it is past the limit of {MAX_SCANS} JPEG scans");
                return Ok(true);
            }
            // A frame of a Motion JPEG film: this segment stands for the usual Huffman tables.
            APP0 if body.starts_with(b"AVI1") => return Ok(true),
            APP0 => self.metadata.jfif |= body.starts_with(b"JFIF"),
            APP1 if body.starts_with(b"Exif\0") => {
                self.metadata.exif = self.metadata.exif.or(Some(body))
            }
            APP14 if body.starts_with(b"Adobe") => {
                self.metadata.adobe_transform = body.get(11).copied();
            }
            0xC3 => bail!("lossless JPEG is not supported"),
            0xC5..=0xC7 => bail!("hierarchical JPEG is not supported"),
            0xC9..=0xCF => bail!("arithmetic-coded JPEG is not supported"),
            0xF7 => bail!("JPEG-LS is not supported"),
            START => bail!(TRUNCATED),
            _ => {}
        }
        Ok(false)
    }
}

/// Skips to a marker, past stray bytes, escaped bytes of 0xFF and restart markers.
fn next_marker(bytes: &[u8], from: usize) -> Result<usize> {
    let is_marker = |pair: &[u8]| pair[0] == 0xFF && !matches!(pair[1], 0 | 0xD0..=0xD7 | 0xFF);
    Ok(from + bytes[from..].windows(2).position(is_marker).context(TRUNCATED)?)
}

impl Frame {
    fn parse(marker: u8, body: &[u8]) -> Result<Self> {
        const DAMAGED: &str = "the JPEG frame header is damaged";
        let (&[bits, h1, h0, w1, w0, count], list) = body.split_first_chunk().context(DAMAGED)?;
        ensure!(bits == 8, "{bits}-bit JPEG is not supported");
        ensure!((1..=4).contains(&count), "JPEG with {count} components is not supported");
        let number = |high, low| usize::from(u16::from_be_bytes([high, low]));
        let size = Size::new(number(w1, w0), number(h1, h0))?;

        let component =
            |&[name, both, _]: &[u8; 3]| Component { name, sampling: (both >> 4, both & 15) };
        let components: Vec<_> = list.as_chunks().0.iter().map(component).collect();
        let in_range = |c: &Component| matches!(c.sampling, (1..=4, 1..=4));
        ensure!(list.len() == 3 * usize::from(count) && components.iter().all(in_range), DAMAGED);
        Ok(Self { size, progressive: marker == PROGRESSIVE, components })
    }

    pub fn is_subsampled(&self) -> bool {
        self.components.iter().any(|c| c.sampling != self.components[0].sampling)
    }
}
