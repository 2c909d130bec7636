//! Owning wrappers named after OpenGL's objects. This is the only module with `unsafe`.
//!
//! A method is one or two GL calls and is named after them. An object frees itself on drop, and a
//! piece of state lasts as long as the guard that set it, so no pass can disturb the next.

mod bind_to_edit;
mod bindings;
mod bindless;
mod buffer;
mod calls;
mod compressed;
mod compute;
mod constants;
pub mod context;
mod driver;
mod feedback;
mod framebuffer;
mod heap;
pub mod interface;
pub mod legacy;
mod mapping;
mod memory;
mod object;
mod program;
mod query;
mod region;
mod renderbuffer;
mod state;
mod subroutine;
mod texture;
mod trace;
mod vertex_array;
mod workarounds;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::c_void;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Result, anyhow};

pub use bindings::BufferRecord;
pub use buffer::Buffer;
pub use constants::*;
pub use driver::{Driver, Limit};
pub use framebuffer::Framebuffer;
pub use memory::OutOfMemory;
pub use program::{Program, Shader, Uniform};
pub use query::Query;
pub use region::Region;
pub use renderbuffer::Renderbuffers;
pub use state::Guard;
pub use texture::{Sampler, Texture};
pub use trace::Trace;
pub use vertex_array::VertexArray;

/// A handle to the current OpenGL 4.5 context. Every object holds a clone, so the context outlives
/// them all.
#[derive(Clone)]
pub struct Gl(Rc<Shared>);

struct Shared {
    glow: Arc<glow::Context>,
    /// The functions that glow lacks, as they are first called.
    addresses: RefCell<HashMap<&'static str, *const c_void>>,
    driver: Driver,
    /// What the debug output has said about errors since the last [`Gl::check`].
    errors: Arc<Mutex<Vec<String>>>,
    trace: RefCell<Option<Trace>>,
    live_objects: Cell<usize>,
    /// By the target's name and the binding point.
    bindings: RefCell<HashMap<(&'static str, u32), Weak<BufferRecord>>>,
    memory: memory::Memory,
    /// Whether anything has been drawn since the last dispatch.
    has_drawn: Cell<bool>,
    /// See [`workarounds::must_edit_by_binding`].
    edits_by_binding: Cell<bool>,
    /// Last, so that it is dropped last: glow makes a call as it goes.
    native: context::Native,
}

impl Gl {
    pub fn driver(&self) -> &Driver {
        &self.0.driver
    }

    /// The bare context, for the library that paints the panel.
    pub fn glow(&self) -> &Arc<glow::Context> {
        &self.0.glow
    }

    /// How many GL objects our wrappers own at this moment.
    pub fn live_objects(&self) -> usize {
        self.0.live_objects.get()
    }

    /// Fails if OpenGL has raised an error since the last check, in the driver's own words.
    pub fn check(&self) -> Result<()> {
        // A driver may keep several error flags. A lost context never runs out, hence the bound.
        let codes: Vec<u32> =
            (0..8).map(|_| self.get_error()).take_while(|&code| code != glow::NO_ERROR).collect();
        let mut messages =
            std::mem::take(&mut *self.0.errors.lock().unwrap_or_else(PoisonError::into_inner));
        messages.dedup();
        let Some(code) = codes.first() else { return Ok(()) };
        let error = anyhow!("OpenGL error {code:#06x}: {}", messages.join("; "));
        let is_out_of_memory = codes.contains(&glow::OUT_OF_MEMORY);
        Err(if is_out_of_memory { error.context(OutOfMemory::InTheDriver) } else { error })
    }
}
