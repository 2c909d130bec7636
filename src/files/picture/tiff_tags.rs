//! A TIFF file's directories of tags, read by the tiff crate. EXIF data has the same form.

use std::borrow::Cow;
use std::io::{Cursor, ErrorKind};

use anyhow::{Context, Result, anyhow, bail, ensure};
use image::metadata::Orientation;
use tiff::decoder::{Decoder, ifd::Value};
use tiff::tags::{IfdPointer, Tag};
use tiff::{Directory, TiffError};

const TRUNCATED: &str = "the TIFF file is truncated";

/// How many directories are searched for the picture that a preview stands for.
const MAX_PREVIEWS: usize = 64;

/// One directory of a file.
pub struct Tags<'a> {
    pub file: &'a [u8],
    pub big_endian: bool,
    decoder: Decoder<Cursor<Cow<'a, [u8]>>>,
    directory: Directory,
}

impl<'a> Tags<'a> {
    pub fn first(file: &'a [u8]) -> Result<Self> {
        let (big_endian, big_tiff) = match file {
            [b'I', b'I', version @ (42 | 43), 0, ..] => (false, *version == 43),
            [b'M', b'M', 0, version @ (42 | 43), ..] => (true, *version == 43),
            _ => bail!("it has no TIFF header"),
        };
        // The crate opens only files whose first picture it could decode itself. So it opens a
        // file of one pixel in the same dialect, and is then given the real bytes.
        let mut decoder = Decoder::new(Cursor::new(one_pixel(big_endian, big_tiff).into()))?;
        *decoder.inner() = Cursor::new(file.into());
        decoder.goto_offset(if big_tiff { 8 } else { 4 })?;
        let first = decoder.read_ifd_offset().ok().context(TRUNCATED)?;
        ensure!(first != 0, "the TIFF file has no directory");
        let directory = decoder.read_directory(IfdPointer(first)).map_err(explain)?;
        Ok(Self { file, big_endian, decoder, directory })
    }

    /// Moves from a preview or a mask to the first full picture, if the file has one.
    pub fn skip_previews(&mut self) -> Result<()> {
        // Directories still to look at, the next one last.
        let mut waiting = Vec::new();
        for _ in 0..MAX_PREVIEWS {
            let (reduced, mask) = (1, 4);
            if self.number(Tag::NewSubfileType)?.unwrap_or(0) & (reduced | mask) == 0
                && self.number(Tag::SubfileType)? != Some(2)
            {
                return Ok(());
            }
            waiting.extend(self.directory.next());
            let children = self.numbers(Tag::SubIfd)?.into_iter().take(MAX_PREVIEWS);
            waiting.extend(children.rev().map(|at| IfdPointer(at as u64)));
            let Some(next) = waiting.pop() else { break };
            self.directory = self.decoder.read_directory(next).map_err(explain)?;
        }
        *self = Self::first(self.file)?;
        Ok(())
    }

    pub fn has(&self, tag: Tag) -> bool {
        self.directory.contains(tag)
    }

    pub fn number(&mut self, tag: Tag) -> Result<Option<usize>> {
        Ok(self.numbers(tag)?.first().copied())
    }

    pub fn required(&mut self, tag: Tag) -> Result<usize> {
        self.number(tag)?.with_context(|| format!("the TIFF tag {tag:?} is missing"))
    }

    /// A tag's whole numbers; none if it is missing.
    pub fn numbers(&mut self, tag: Tag) -> Result<Vec<usize>> {
        let whole = |number: f64| {
            ensure!(number >= 0.0 && number.fract() == 0.0, "the TIFF tag {tag:?} holds {number}");
            Ok(number as usize)
        };
        self.reals(tag)?.into_iter().map(whole).collect()
    }

    /// A tag's values, whichever type the writer chose for them.
    pub fn reals(&mut self, tag: Tag) -> Result<Vec<f64>> {
        let mut read = || {
            let count = self.directory.get(tag).map_or(0, |entry| entry.count());
            if count == 0 {
                return Ok(Vec::new());
            }
            ensure!(count <= self.file.len() as u64, TRUNCATED);
            let mut tags = self.decoder.read_directory_tags(&self.directory);
            let values = match tags.get_tag(tag).map_err(explain)? {
                Value::List(values) => values,
                value => vec![value],
            };
            values.into_iter().map(|value| real(value).context("it is not a number")).collect()
        };
        read().with_context(|| format!("in the tag {tag:?}"))
    }

    /// Viewers show a picture as it is stored when this tag makes no sense.
    pub fn orientation(&mut self) -> Option<Orientation> {
        Orientation::from_exif(self.number(Tag::Orientation).ok()??.try_into().ok()?)
    }
}

/// EXIF, in JPEG and in PNG, is a TIFF directory with no pixels.
pub fn exif_orientation(exif: &[u8]) -> Orientation {
    let exif = if exif.starts_with(b"Exif") { exif.get(6..).unwrap_or_default() } else { exif };
    let orientation = Tags::first(exif).ok().and_then(|mut tags| tags.orientation());
    // The image crate knows only the usual form of the tag, but finds it in a broken directory.
    orientation.or_else(|| Orientation::from_exif_chunk(exif)).unwrap_or(Orientation::NoTransforms)
}

fn real(value: Value) -> Option<f64> {
    Some(match value {
        Value::Byte(n) => n.into(),
        Value::Short(n) => n.into(),
        Value::Unsigned(n) | Value::Ifd(n) => n.into(),
        Value::UnsignedBig(n) | Value::IfdBig(n) => n as f64,
        Value::Rational(above, below) => f64::from(above) / f64::from(below),
        Value::SRational(above, below) => f64::from(above) / f64::from(below),
        Value::Float(n) => n.into(),
        Value::Double(n) => n,
        signed => signed.into_i64().ok()? as f64,
    })
}

fn explain(error: TiffError) -> anyhow::Error {
    match error {
        TiffError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => anyhow!(TRUNCATED),
        error => anyhow!("the TIFF directory is damaged: {error}"),
    }
}

/// The least that the tiff crate opens: five tags, each with the value 1.
fn one_pixel(big_endian: bool, big_tiff: bool) -> Vec<u8> {
    use Tag::{ImageLength, ImageWidth, PhotometricInterpretation, StripByteCounts, StripOffsets};
    // Each field is a value and its length in bytes.
    let (mut fields, pointer) = match big_tiff {
        false => (vec![(42, 2), (8, 4), (5, 2)], 4),
        true => (vec![(43, 2), (8, 2), (0, 2), (16, 8), (5, 8)], 8),
    };
    for tag in [ImageWidth, ImageLength, PhotometricInterpretation, StripOffsets, StripByteCounts] {
        let short = 3;
        fields.extend([(tag.to_u16(), 2), (short, 2), (1, pointer), (1, 2), (0, pointer - 2)]);
    }
    fields.push((0, pointer));

    let mut file = if big_endian { b"MM" } else { b"II" }.to_vec();
    for (value, length) in fields {
        match big_endian {
            true => file.extend(&u64::from(value).to_be_bytes()[8 - length..]),
            false => file.extend(&u64::from(value).to_le_bytes()[..length]),
        }
    }
    file
}
