//! Mapping a buffer: its memory, lent to the CPU for a while.

use std::ffi::c_void;

use anyhow::{Result, ensure};
use bytemuck::Pod;

use super::calls::{self, Data, Several};
use super::object::Object;
use super::{Buffer, Gl, constants};

constants::constants! { MAP_WRITE_BIT }

type Name = Object<glow::NativeBuffer>;

calls::by_address! {
    glNamedBufferStorage = named_buffer_storage_with(
        buffer: &Name => u32, size: u32 => isize, data: Data => *const c_void,
        flags: &Several => u32);
    glMapNamedBufferRange = map_named_buffer_range(
        buffer: &Name => u32, offset: u32 => isize, size: u32 => isize,
        access: super::Enum => u32) -> *mut c_void;
    glUnmapNamedBuffer = unmap_named_buffer(buffer: &Name => u32) -> u8;
}

impl Buffer {
    /// `glNamedBufferStorage` of so many zero bytes, which the CPU may map for writing.
    pub fn mappable(gl: &Gl, label: &str, size: u32) -> Result<Self> {
        gl.driver().require(super::Limit::STORAGE_BLOCK_SIZE, size.into(), label)?;
        let object = Object::new(gl, label, gl.create_named_buffer())?;
        object.reserve_memory(size.into())?;
        let flags = Several::bits(&[super::DYNAMIC_STORAGE_BIT, MAP_WRITE_BIT]);
        gl.named_buffer_storage_with(&object, size, Data(&vec![0; size as usize]), &flags);
        Ok(Self::owning(object, size))
    }

    /// `glMapNamedBufferRange`, as many of the values as fit, and `glUnmapNamedBuffer`.
    pub fn write_mapped<T: Pod>(&self, values: impl Iterator<Item = T>) -> Result<()> {
        let Object { gl, label, .. } = &self.object;
        let start =
            gl.map_named_buffer_range(&self.object, 0, self.size, MAP_WRITE_BIT).cast::<T>();
        ensure!(!start.is_null(), "the driver cannot map {label}");
        for (index, value) in values.take(self.size as usize / size_of::<T>()).enumerate() {
            // SAFETY: the mapping is `size` bytes long, may be written, and lasts until below.
            unsafe { start.add(index).write_unaligned(value) };
        }
        self.record.note_write(0, &[]);
        ensure!(gl.unmap_named_buffer(&self.object) != 0, "{label} was lost while it was mapped");
        Ok(())
    }
}
