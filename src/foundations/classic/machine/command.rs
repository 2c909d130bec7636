//! What the old calls leave for the core profile to do.

use std::fmt;
use std::rc::Rc;

use glam::IVec2;

use super::assembly::Batch;
use super::pixels::{Picture, PixelLayout};
use super::state::State;
use crate::gl::legacy::{Call, ColourBuffer, Enum};

pub enum Command {
    /// A call that the core profile understands as it is.
    Forward(Call),
    /// The same, to put back the state that was saved, or that another command had to change.
    Restore(Vec<Call>),
    Draw(Rc<State>, Batch),
    DrawPixels(Rc<State>, PixelRect),
    Upload(TexImage),
    /// `glReadPixels` from this corner.
    Read(IVec2, PixelLayout),
    Answer(Answer),
    /// `glAccum`, with the buffer that it reads.
    Accumulate(Enum, f32, ColourBuffer),
    /// Where colours go, and where they are read from.
    ChooseBuffers(&'static [ColourBuffer], ColourBuffer),
    Swap,
    /// A command on colour indices that may change only these bits of them.
    Masked(u8, Box<Command>),
}

/// A rectangle of pixels on its way into the window.
pub struct PixelRect {
    pub source: Source,
    /// What the pixels mean: one of the formats, or `BITMAP`.
    pub format: Enum,
    pub at: IVec2,
    /// In device coordinates.
    pub depth: f32,
}

pub enum Source {
    Given(Picture),
    /// What the last `glReadPixels` gave, which only the backend knows.
    ReadBack(PixelLayout),
    /// A part of the window, from this corner.
    Window(IVec2, PixelLayout),
}

/// One level of the 1D texture (slot 0) or of the 2D one (slot 1).
pub struct TexImage {
    pub slot: usize,
    pub level: u32,
    pub picture: Picture,
    /// Without alpha, the border colour has none either.
    pub format: Enum,
}

/// What a query gives the program.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Numbers(Vec<f32>),
    Name(Enum),
    Pixels(Vec<u8>),
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<String> = match self {
            Self::Name(name) => vec![name.to_string()],
            Self::Numbers(numbers) => {
                numbers.iter().map(|x| ((x * 1e3).round() / 1e3 + 0.0).to_string()).collect()
            }
            Self::Pixels(bytes) if bytes.len() > 4 => vec![format!("{} bytes", bytes.len())],
            Self::Pixels(bytes) => bytes.iter().map(u8::to_string).collect(),
        };
        f.write_str(&words.join(", "))
    }
}
