//! From a row of expanded bytes to numbers, with 0 for the least and 1 for the most.

use anyhow::{Result, bail, ensure};
use half::f16;
use tiff::tags::Tag;

use super::compression::Codec;
use crate::files::picture::tiff_tags::Tags;

/// Photoshop allows 56 channels.
const MAX_PER_PIXEL: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum SampleFormat {
    Unsigned,
    Signed,
    Float,
}

/// What the writer did to make a row compress better.
#[derive(Clone, Copy, PartialEq)]
pub enum Predictor {
    None,
    /// Each sample is stored less the one to its left.
    Horizontal,
    /// The samples' top bytes come first, then their next bytes, and so on; then as above.
    FloatingPoint,
}

pub struct Samples {
    pub per_pixel: usize,
    pub bits: usize,
    pub format: SampleFormat,
    pub predictor: Predictor,
    big_endian: bool,
}

impl Samples {
    pub fn read(tags: &mut Tags, codec: Codec) -> Result<Self> {
        let listed = tags.numbers(Tag::BitsPerSample)?.len().max(1);
        let per_pixel = tags.number(Tag::SamplesPerPixel)?.unwrap_or(listed);
        ensure!(
            (1..=MAX_PER_PIXEL).contains(&per_pixel),
            "it has {per_pixel} samples a pixel, and the limits are 1 and {MAX_PER_PIXEL}"
        );
        let mut for_all = |tag: Tag| {
            let mut values = tags.numbers(tag)?;
            values.truncate(per_pixel);
            let alike = values.iter().all(|value| *value == values[0]);
            ensure!(alike, "samples that differ in {tag:?} are not supported: {values:?}");
            Ok(values.first().copied().unwrap_or(1))
        };
        let bits = for_all(Tag::BitsPerSample)?;
        let format = match (for_all(Tag::SampleFormat)?, bits) {
            (1 | 4, 1..=32 | 64) => SampleFormat::Unsigned,
            (2, 1..=32 | 64) => SampleFormat::Signed,
            (3, 16 | 24 | 32 | 64) => SampleFormat::Float,
            (1 | 2 | 4, _) => bail!("{bits}-bit integer samples are not supported"),
            (3, _) => bail!("{bits}-bit floating-point samples are not supported"),
            (5 | 6, _) => bail!("complex samples are not supported"),
            (other, _) => bail!("there is no TIFF sample format {other}"),
        };
        ensure!(codec != Codec::Jpeg || bits == 8, "{bits}-bit JPEG is not supported");

        let predictor = match tags.number(Tag::Predictor)? {
            // With any other compression the tag is left over from an earlier file.
            _ if !matches!(codec, Codec::Lzw | Codec::Deflate | Codec::PackBits) => Predictor::None,
            None | Some(0 | 1) => Predictor::None,
            Some(2) => Predictor::Horizontal,
            Some(3) if bits % 8 == 0 => Predictor::FloatingPoint,
            Some(other) => bail!("TIFF predictor {other} is not supported for {bits}-bit samples"),
        };
        Ok(Self { per_pixel, bits, format, predictor, big_endian: tags.big_endian })
    }

    /// The largest unsigned sample.
    pub fn max_value(&self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    pub fn are_bytes(&self) -> bool {
        self.bits == 8 && self.format == SampleFormat::Unsigned
    }

    /// Undoes a predictor that worked on single bytes, `stride` apart.
    pub fn restore_bytes(&self, bytes: &mut [u8], stride: usize) {
        if self.predictor != Predictor::None {
            for index in stride..bytes.len() {
                bytes[index] = bytes[index].wrapping_add(bytes[index - stride]);
            }
        }
    }

    /// Gives each sample's bits a word of their own, and undoes the predictor.
    pub fn unpack(&self, bytes: &mut [u8], stride: usize, words: &mut [u64]) {
        if self.predictor == Predictor::FloatingPoint {
            self.restore_bytes(bytes, stride);
            words.fill(0);
            for part in bytes.chunks(words.len()) {
                words.iter_mut().zip(part).for_each(|(w, &byte)| *w = *w << 8 | u64::from(byte));
            }
            return;
        }
        match self.bits {
            8 => self.unpack_bytes::<1>(bytes, words),
            16 => self.unpack_bytes::<2>(bytes, words),
            24 => self.unpack_bytes::<3>(bytes, words),
            32 => self.unpack_bytes::<4>(bytes, words),
            64 => self.unpack_bytes::<8>(bytes, words),
            _ => self.unpack_bits(bytes, words),
        }
        if self.predictor == Predictor::Horizontal {
            let most = self.max_value();
            for index in stride..words.len() {
                words[index] = words[index].wrapping_add(words[index - stride]) & most;
            }
        }
    }

    fn unpack_bytes<const N: usize>(&self, bytes: &[u8], words: &mut [u64]) {
        for (word, sample) in words.iter_mut().zip(bytes.as_chunks::<N>().0) {
            let mut padded = [0; 8];
            *padded.first_chunk_mut().expect("a word has 8 bytes") = *sample;
            *word = match self.big_endian {
                true => u64::from_be_bytes(padded) >> (64 - 8 * N),
                false => u64::from_le_bytes(padded),
            };
        }
    }

    /// Samples that are not whole bytes start with their top bit, in either byte order.
    fn unpack_bits(&self, bytes: &[u8], words: &mut [u64]) {
        let (mut bytes, most) = (bytes.iter(), self.max_value());
        let (mut held, mut count) = (0, 0);
        for word in words {
            while count < self.bits {
                held = held << 8 | bytes.next().map_or(0, |&byte| u64::from(byte));
                count += 8;
            }
            count -= self.bits;
            *word = held >> count & most;
        }
    }

    /// Integers span their whole range. Floating-point numbers stay as they are.
    pub fn scale(&self, words: &[u64], values: &mut [f32]) {
        let pairs = values.iter_mut().zip(words.iter().copied());
        match (self.format, self.bits) {
            (SampleFormat::Float, 16) => {
                pairs.for_each(|(v, w)| *v = f16::from_bits(w as u16).to_f32())
            }
            (SampleFormat::Float, 24) => pairs.for_each(|(v, w)| *v = float24(w as u32)),
            (SampleFormat::Float, 32) => pairs.for_each(|(v, w)| *v = f32::from_bits(w as u32)),
            (SampleFormat::Float, _) => pairs.for_each(|(v, w)| *v = f64::from_bits(w) as f32),
            (integer, bits) => {
                let sign = u64::from(integer == SampleFormat::Signed) << (bits - 1);
                let step = 1.0 / self.max_value() as f64;
                pairs.for_each(|(v, w)| *v = ((w ^ sign) as f64 * step) as f32);
            }
        }
    }
}

/// Photoshop's 24-bit float: a sign, 7 bits of exponent less 63, and 16 bits of fraction.
fn float24(word: u32) -> f32 {
    let (sign, exponent, fraction) = (word >> 23, word >> 16 & 0x7F, word & 0xFFFF);
    let exponent = match exponent {
        0 => 0,
        0x7F => 0xFF,
        _ => exponent + 127 - 63,
    };
    f32::from_bits(sign << 31 | exponent << 23 | fraction << 7)
}
