//! A record of the buffers that are bound to each block's binding point, and of what they hold.
//!
//! OpenGL could be asked for both, but reading a buffer back would stall the GPU.

use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use bytemuck::Pod;

use super::{Enum, Gl};

#[derive(Default)]
pub struct BufferRecord {
    revision: Cell<u64>,
    /// The type and the bytes of a buffer that [`Buffer::block`](super::Buffer::block) made.
    pub(super) block: RefCell<Option<(TypeId, Vec<u8>)>>,
}

impl BufferRecord {
    /// A number that changes whenever the buffer is written, and that no other buffer has.
    pub fn revision(&self) -> u64 {
        self.revision.get()
    }

    /// Notes a write, with the bytes that were written if the CPU knows them.
    pub(super) fn note_write(&self, offset: usize, bytes: &[u8]) {
        static WRITES: AtomicU64 = AtomicU64::new(0);
        self.revision.set(WRITES.fetch_add(1, Ordering::Relaxed));
        let mut block = self.block.borrow_mut();
        if let Some(part) = block.as_mut().and_then(|(_, all)| all.get_mut(offset..)) {
            part.iter_mut().zip(bytes).for_each(|(old, new)| *old = *new);
        }
    }
}

impl Gl {
    /// The buffer that `glBindBufferBase` last put at this binding point, if it still exists.
    pub fn bound_buffer(&self, target: Enum, index: u32) -> Option<Rc<BufferRecord>> {
        self.0.bindings.borrow().get(&(target.name, index))?.upgrade()
    }

    /// What that buffer holds, if it is a block of this type.
    pub fn bound_block<T: Pod>(&self, target: Enum, index: u32) -> Option<T> {
        let record = self.bound_buffer(target, index)?;
        let block = record.block.borrow();
        let (_, bytes) = block.as_ref().filter(|(kind, _)| *kind == TypeId::of::<T>())?;
        Some(bytemuck::pod_read_unaligned(bytes))
    }
}
