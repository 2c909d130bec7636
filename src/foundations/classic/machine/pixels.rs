//! Pixels in a program's memory: every old format and type, to and from floats.

use anyhow::{Context, Result, ensure};
use glam::{IVec2, UVec2, Vec4};

use crate::gl::legacy::*;

/// Bottom row first. A depth is in the red channel, and so is an index, divided by 255.
#[derive(Clone)]
pub struct Picture {
    pub size: UVec2,
    pub pixels: Vec<Vec4>,
}

pub const PIXEL_MAPS: [Enum; 4] =
    [PIXEL_MAP_I_TO_R, PIXEL_MAP_I_TO_G, PIXEL_MAP_I_TO_B, PIXEL_MAP_I_TO_A];

/// The red, green, blue and alpha of each colour index: the tables of `glPixelMap`.
#[derive(Clone, Default)]
pub struct Palette(pub [Vec<f32>; 4]);

impl Palette {
    /// Each table has a power of two of entries, and the higher bits of an index are dropped.
    pub fn colour(&self, index: usize) -> Vec4 {
        let entry = |table: &Vec<f32>| table.get(index % table.len().max(1)).copied();
        self.0.each_ref().map(|table| entry(table).unwrap_or(0.0)).into()
    }

    pub fn look_up(&self, picture: &mut Picture) {
        for pixel in &mut picture.pixels {
            *pixel = self.colour((255.0 * pixel.x).round() as usize);
        }
    }
}

const GREY: Vec4 = Vec4::new(1.0, 1.0, 1.0, 0.0);

/// For each component of a format, the channels that it stands for.
const FORMATS: [(Enum, &[Vec4]); 11] = [
    (RGBA, &Vec4::AXES),
    (RGB, &[Vec4::X, Vec4::Y, Vec4::Z]),
    (RED, &[Vec4::X]),
    (GREEN, &[Vec4::Y]),
    (BLUE, &[Vec4::Z]),
    (ALPHA, &[Vec4::W]),
    (LUMINANCE, &[GREY]),
    (LUMINANCE_ALPHA, &[GREY, Vec4::W]),
    (DEPTH_COMPONENT, &[Vec4::X]),
    (COLOR_INDEX, &[Vec4::X]),
    (STENCIL_INDEX, &[Vec4::X]),
];

/// The bits of each type, and whether it is a signed integer.
const TYPES: [(Enum, u32, bool); 8] = [
    (BITMAP, 1, false),
    (UNSIGNED_BYTE, 8, false),
    (BYTE, 8, true),
    (UNSIGNED_SHORT, 16, false),
    (SHORT, 16, true),
    (UNSIGNED_INT, 32, false),
    (INT, 32, true),
    (FLOAT, 32, false),
];

/// What an integer stands for as a colour or a normal. A signed one never gives exactly 0.
pub fn normalised(integer: f64, bits: u32, is_signed: bool) -> f32 {
    let numerator = if is_signed { 2.0 * integer + 1.0 } else { integer };
    (numerator / (f64::from(bits).exp2() - 1.0)) as f32
}

/// How a rectangle of pixels lies in memory.
#[derive(Clone, Copy)]
pub struct PixelLayout {
    pub size: UVec2,
    pub format: Enum,
    kind: Enum,
    components: &'static [Vec4],
    bits: u32,
    is_signed: bool,
    /// The bytes from one row to the next.
    stride: usize,
}

impl PixelLayout {
    pub fn new(size: [i32; 2], format: Enum, kind: Enum, alignment: usize) -> Result<Self> {
        let size = UVec2::try_from(IVec2::from(size)).ok().context(INVALID_VALUE)?;
        let (_, components) =
            FORMATS.into_iter().find(|known| known.0 == format).context(INVALID_ENUM)?;
        let (_, bits, is_signed) =
            TYPES.into_iter().find(|known| known.0 == kind).context(INVALID_ENUM)?;
        let row_bits = size.x as usize * components.len() * bits as usize;
        let stride = row_bits.div_ceil(8).next_multiple_of(alignment);
        let layout = Self { size, format, kind, components, bits, is_signed, stride };
        ensure!(kind != BITMAP || layout.holds_indices(), INVALID_ENUM);
        Ok(layout)
    }

    fn holds_indices(&self) -> bool {
        [COLOR_INDEX, STENCIL_INDEX].contains(&self.format)
    }

    /// For each pixel, the bit of memory at which it starts.
    fn starts(&self) -> impl Iterator<Item = usize> {
        let step = self.components.len() * self.bits as usize;
        let row = move |y| (0..self.size.x as usize).map(move |x| 8 * y * self.stride + x * step);
        (0..self.size.y as usize).flat_map(row)
    }

    pub fn unpack(&self, data: &[u8]) -> Result<Picture> {
        let needed = self.stride.saturating_mul(self.size.y as usize);
        ensure!(data.len() >= needed, "the rows need {} bytes each", self.stride);
        let has_alpha = self.components.contains(&Vec4::W);
        let pixel = |start: usize| {
            let places = (start..).step_by(self.bits as usize);
            let given = places.zip(self.components).map(|(at, &into)| into * self.get(data, at));
            given.sum::<Vec4>() + if has_alpha { Vec4::ZERO } else { Vec4::W }
        };
        Ok(Picture { size: self.size, pixels: self.starts().map(pixel).collect() })
    }

    /// A luminance is the sum of red, green and blue.
    pub fn pack(&self, pixels: &[Vec4]) -> Vec<u8> {
        let mut data = vec![0; self.stride * self.size.y as usize];
        for (start, pixel) in self.starts().zip(pixels) {
            for (at, from) in (start..).step_by(self.bits as usize).zip(self.components) {
                self.put(&mut data, at, pixel.dot(*from).min(1.0));
            }
        }
        data
    }

    /// The component that starts at a bit of memory.
    fn get(&self, data: &[u8], bit: usize) -> f32 {
        let bytes = &data[bit / 8..];
        let (two, four) = (|| [bytes[0], bytes[1]], || [bytes[0], bytes[1], bytes[2], bytes[3]]);
        let number: f64 = match self.kind {
            BITMAP => (bytes[0] >> (7 - bit % 8) & 1).into(),
            UNSIGNED_BYTE => bytes[0].into(),
            BYTE => bytes[0].cast_signed().into(),
            UNSIGNED_SHORT => u16::from_ne_bytes(two()).into(),
            SHORT => i16::from_ne_bytes(two()).into(),
            UNSIGNED_INT => u32::from_ne_bytes(four()).into(),
            INT => i32::from_ne_bytes(four()).into(),
            _ => f32::from_ne_bytes(four()).into(),
        };
        match self.kind {
            _ if self.holds_indices() => f32::from(number as i64 as u8) / 255.0,
            FLOAT => (number as f32).clamp(0.0, 1.0),
            _ => normalised(number, self.bits, self.is_signed).max(0.0),
        }
    }

    fn put(&self, data: &mut [u8], bit: usize, value: f32) {
        let steps = f64::from(self.bits).exp2() - 1.0;
        let number = match self.kind {
            _ if self.holds_indices() => (255.0 * f64::from(value)).round(),
            FLOAT => value.into(),
            _ if self.is_signed => ((steps * f64::from(value) - 1.0) / 2.0).round(),
            _ => (steps * f64::from(value)).round(),
        };
        let (integer, bytes) = (number as i64, &mut data[bit / 8..]);
        match self.bits {
            1 => bytes[0] |= (integer as u8 & 1) << (7 - bit % 8),
            8 => bytes[0] = integer as u8,
            16 => bytes[..2].copy_from_slice(&(integer as u16).to_ne_bytes()),
            _ if self.kind == FLOAT => bytes[..4].copy_from_slice(&(number as f32).to_ne_bytes()),
            _ => bytes[..4].copy_from_slice(&(integer as u32).to_ne_bytes()),
        }
    }
}
