//! The window's buffers: which are drawn and read, colour-index mode, and accumulation.

use anyhow::{Context, Result, anyhow, bail};

use super::command::Command;
use super::context::Machine;
use super::state::index_in;
use crate::gl::legacy::*;

impl Machine {
    pub(super) fn buffer_call(&mut self, call: &Call) -> Result<bool> {
        let named = |name| ColourBuffer::named(name).map_err(|error| anyhow!(error));
        match *call {
            // A window of indices has only its front buffer.
            DrawBuffer(name) | ReadBuffer(name) if self.state.is_indexed && name != FRONT => {
                bail!(INVALID_OPERATION)
            }
            DrawBuffer(name) => {
                self.state.draw_buffers = named(name)?;
                self.choose_buffers();
            }
            ReadBuffer(name) => {
                self.state.read_buffer = *named(name)?.first().context(INVALID_ENUM)?;
                self.choose_buffers();
            }
            SwapBuffers() => self.commands.push(Command::Swap),
            // An index is kept in the red channel, divided by 255.
            IndexMode() => self.state.is_indexed = true,
            IndexMask(mask) => self.state.index_mask = mask as u8,
            ClearIndex(index) if self.state.is_indexed => {
                let red = f32::from(index as i32 as u8) / 255.0;
                self.core_call(&ClearColor(red, 0.0, 0.0, 0.0))?;
            }
            ClearIndex(_) => {}
            Accum(operation, value) => {
                index_in(&[LOAD, ACCUM, ADD, MULT, RETURN], operation)?;
                self.commands.push(Command::Accumulate(operation, value, self.state.read_buffer));
                self.restore_core_state();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
