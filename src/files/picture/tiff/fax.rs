//! The CCITT codings of black and white scans. The fax crate has the code tables; its own decoders
//! lack two-dimensional Group 3 and TIFF's plain runs, and pass over damage.
//!
//! A row is a list of the places where the colour changes, starting from white.

use std::convert::Infallible;

use anyhow::{Context, Result, bail, ensure};
use fax::BitReader;
use fax::maps::{Mode, black, mode, white};

use super::rows::{ENDS_EARLY, Rows};

const DAMAGED: &str = "the fax data is damaged";

#[derive(Clone, Copy, PartialEq)]
pub enum Coding {
    /// Lengths of runs, with each row starting at a multiple of so many bits.
    Runs { aligned_to: usize },
    /// An end-of-line code before each row; then, if two-dimensional, a bit that picks runs or
    /// differences.
    Group3 { two_dimensional: bool },
    /// Differences from the row above.
    Group4,
}

pub struct Fax<'a> {
    bits: Bits<'a>,
    coding: Coding,
    width: usize,
    above: Vec<usize>,
    changes: Vec<usize>,
}

impl Rows for Fax<'_> {
    fn read(&mut self, row: &mut [u8]) -> Result<()> {
        std::mem::swap(&mut self.above, &mut self.changes);
        self.changes.clear();
        let outcome = self.read_changes();
        let spare = self.bits.length().checked_sub(self.bits.at).context(ENDS_EARLY)?;
        ensure!(outcome.is_ok() || spare >= 32, ENDS_EARLY);
        outcome?;

        row.fill(0);
        for black in self.changes.chunks(2) {
            for x in black[0]..black.get(1).copied().unwrap_or(self.width) {
                row[x / 8] |= 0x80 >> (x % 8);
            }
        }
        Ok(())
    }
}

impl<'a> Fax<'a> {
    pub fn new(bytes: &'a [u8], coding: Coding, width: usize) -> Self {
        Self { bits: Bits { bytes, at: 0 }, coding, width, above: Vec::new(), changes: Vec::new() }
    }

    fn read_changes(&mut self) -> Result<()> {
        match self.coding {
            Coding::Runs { aligned_to } => {
                self.bits.at = self.bits.at.next_multiple_of(aligned_to);
                self.read_runs()
            }
            Coding::Group3 { two_dimensional } => {
                self.bits.skip_end_of_line();
                match two_dimensional && !self.bits.next() {
                    true => self.read_differences(),
                    false => self.read_runs(),
                }
            }
            Coding::Group4 => self.read_differences(),
        }
    }

    fn read_runs(&mut self) -> Result<()> {
        let mut x = 0;
        while x < self.width {
            x = self.read_run(x)?;
        }
        Ok(())
    }

    /// Reads a run that starts at `x`, and returns its end.
    fn read_run(&mut self, mut x: usize) -> Result<usize> {
        let is_white = self.changes.len().is_multiple_of(2);
        loop {
            let bits = &mut self.bits;
            let part = if is_white { white::decode(bits) } else { black::decode(bits) };
            let part = usize::from(part.context(DAMAGED)?);
            x += part;
            ensure!(x <= self.width, DAMAGED);
            if part < 64 {
                self.change(x);
                return Ok(x);
            }
        }
    }

    /// Two changes at one place are none. Leaving them out keeps the list's parity, which is the
    /// current colour.
    fn change(&mut self, x: usize) {
        if self.changes.pop_if(|last| *last == x).is_none() {
            self.changes.push(x);
        }
    }

    /// The names a0, b1 and b2 are those of ITU-T T.4.
    fn read_differences(&mut self) -> Result<()> {
        // `None` is the white pixel imagined before the row.
        let mut a0 = None;
        while a0 < Some(self.width) {
            // b1 is the first change above that is right of a0 and away from the current colour.
            let right = self.above.partition_point(|&x| Some(x) <= a0);
            let index = right + (right + self.changes.len()) % 2;
            let above = |index| self.above.get(index).copied().unwrap_or(self.width);
            let (b1, b2, x) = (above(index), above(index + 1), a0.unwrap_or(0));
            a0 = Some(match mode::decode(&mut self.bits).context(DAMAGED)? {
                Mode::Pass => b2,
                Mode::Horizontal => {
                    let a1 = self.read_run(x)?;
                    self.read_run(a1)?
                }
                Mode::Vertical(shift) => {
                    let a1 = b1.checked_add_signed(shift.into());
                    let a1 = a1.filter(|a1| (x..=self.width).contains(a1)).context(DAMAGED)?;
                    self.change(a1);
                    a1
                }
                Mode::Extension => bail!("{DAMAGED}, or uses the unsupported uncompressed mode"),
                Mode::EOF => bail!(ENDS_EARLY),
            });
        }
        Ok(())
    }
}

/// Reads zeros past the end, because the tables look further ahead than the last code is long.
struct Bits<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Bits<'_> {
    fn length(&self) -> usize {
        self.bytes.len() * 8
    }

    fn next(&mut self) -> bool {
        let bit = self.peek(1) == Some(1);
        self.at += 1;
        bit
    }

    /// Eleven zeros or more, and a one. No other code starts so, and some writers leave it out.
    fn skip_end_of_line(&mut self) {
        if self.peek(11) == Some(0) {
            while self.at < self.length() && !self.next() {}
        }
    }
}

impl BitReader for Bits<'_> {
    type Error = Infallible;

    fn peek(&self, bits: u8) -> Option<u16> {
        let byte = |ahead: usize| self.bytes.get(self.at / 8 + ahead).copied().unwrap_or(0);
        let window = u32::from_be_bytes([byte(0), byte(1), byte(2), 0]) << (self.at % 8);
        Some((u64::from(window) << bits >> 32) as u16)
    }

    fn consume(&mut self, bits: u8) -> Result<(), Infallible> {
        self.at += usize::from(bits);
        Ok(())
    }

    fn bits_to_byte_boundary(&self) -> u8 {
        (self.at.next_multiple_of(8) - self.at) as u8
    }
}
