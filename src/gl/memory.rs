//! How much memory our textures and buffers take, and what happens when there is no more.

use std::cell::Cell;
use std::fmt;

use anyhow::{Result, ensure};

use super::Gl;
use super::object::{Kind, Object};

#[derive(Default)]
pub(super) struct Memory {
    pub used: Cell<u64>,
    limit: Cell<Option<u64>>,
}

/// An allocation has failed, and a smaller one might not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OutOfMemory {
    /// It would have passed the limit of [`Gl::limit_memory`]. The driver was not asked.
    OverBudget,
    /// The driver raised `GL_OUT_OF_MEMORY`.
    InTheDriver,
}

impl std::error::Error for OutOfMemory {}

impl fmt::Display for OutOfMemory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OverBudget => "the lesson would pass its memory budget",
            Self::InTheDriver => "the graphics driver is out of memory",
        })
    }
}

impl Gl {
    /// The bytes in all our textures and buffers.
    pub fn memory_used(&self) -> u64 {
        self.0.memory.used.get()
    }

    /// From now on, refuses any allocation that would take them past so many bytes.
    pub fn limit_memory(&self, bytes: Option<u64>) {
        self.0.memory.limit.set(bytes);
    }
}

impl<T: Kind> Object<T> {
    /// Counts the storage that the object is about to get, until it is dropped.
    pub(super) fn reserve_memory(&self, bytes: u64) -> Result<()> {
        let Memory { used, limit } = &self.gl.0.memory;
        ensure!(
            limit.get().is_none_or(|limit| used.get() + bytes <= limit),
            OutOfMemory::OverBudget
        );
        used.update(|used| used + bytes);
        self.bytes.update(|own| own + bytes);
        Ok(())
    }
}
