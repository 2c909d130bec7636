//! The window's buffers: which are drawn and read, colour-index mode, and accumulation.

use anyhow::{Context, Result, anyhow, bail};

use super::{Machine, Work, index_in};
use crate::gl::legacy::*;

#[derive(Clone, Copy)]
pub struct Buffers {
    pub drawn: &'static [ColourBuffer],
    pub read: ColourBuffer,
    pub index_mask: u8,
}

impl Default for Buffers {
    fn default() -> Self {
        Self { drawn: &[ColourBuffer::Front], read: ColourBuffer::Front, index_mask: u8::MAX }
    }
}

impl Machine {
    pub(super) fn buffer_call(&mut self, call: &Call) -> Result<bool> {
        let named = |name| ColourBuffer::named(name).map_err(|error| anyhow!(error));
        match *call {
            // A window of indices has only its front buffer.
            DrawBuffer(name) | ReadBuffer(name) if self.state.is_indexed && name != FRONT => {
                bail!(INVALID_OPERATION)
            }
            DrawBuffer(name) => {
                self.buffers.drawn = named(name)?;
                self.choose_buffers();
            }
            ReadBuffer(name) => {
                self.buffers.read = *named(name)?.first().context(INVALID_ENUM)?;
                self.choose_buffers();
            }
            SwapBuffers() => self.work.push(Work::Swap),
            // An index is kept in the red channel, as so many 255ths.
            IndexMode() => self.state.is_indexed = true,
            IndexMask(mask) => self.buffers.index_mask = mask as u8,
            ClearIndex(index) if self.state.is_indexed => {
                let red = f32::from(index as i32 as u8) / 255.0;
                self.kept_call(&ClearColor(red, 0.0, 0.0, 0.0))?;
            }
            ClearIndex(_) => {}
            Accum(operation, value) => {
                index_in(&[LOAD, ACCUM, ADD, MULT, RETURN], operation)?;
                self.work.push(Work::Accumulate(operation, value));
                self.restate();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn choose_buffers(&mut self) {
        self.work.push(Work::Choose(self.buffers.drawn, self.buffers.read));
    }

    /// Adds work that changes the window's pixels.
    pub(super) fn write(&mut self, work: Work) {
        if self.state.is_indexed && self.buffers.index_mask != u8::MAX {
            self.work.push(Work::Masked(self.buffers.index_mask, Box::new(work)));
            self.restate();
        } else {
            self.work.push(work);
        }
    }
}
