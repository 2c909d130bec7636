//! Buffer objects: uniform blocks, storage blocks and vertex data.

use std::any::TypeId;
use std::rc::Rc;

use anyhow::{Context, Result};
use bytemuck::Pod;

use super::bindings::BufferRecord;
use super::calls::Data;
use super::object::Object;
use super::{Enum, Gl};

pub struct Buffer {
    pub(super) object: Object<glow::NativeBuffer>,
    /// In bytes.
    pub(super) size: u32,
    pub(super) record: Rc<BufferRecord>,
}

impl Buffer {
    /// `glNamedBufferStorage`: a buffer of a fixed size, whose contents can be rewritten.
    pub fn new<T: Pod>(gl: &Gl, label: &str, contents: &[T]) -> Result<Self> {
        let bytes: &[u8] = bytemuck::cast_slice(contents);
        let size = i32::try_from(bytes.len()).with_context(|| format!("{label} is over 2 GiB"))?;
        let object = Object::new(gl, label, gl.create_named_buffer())?;
        let flags = super::DYNAMIC_STORAGE_BIT;
        object.reserve_memory(bytes.len() as u64)?;
        gl.allocate_buffer(&object, size.cast_unsigned(), Data(bytes), flags);
        Ok(Self::owning(object, size.cast_unsigned()))
    }

    pub(super) fn owning(object: Object<glow::NativeBuffer>, size: u32) -> Self {
        let record = Rc::<BufferRecord>::default();
        record.note_write(0, &[]);
        Self { object, size, record }
    }

    /// A buffer for one uniform or storage block that only the CPU writes.
    pub fn block<T: Pod>(gl: &Gl, label: &str, block: &T) -> Result<Self> {
        let buffer = Self::new(gl, label, &[*block])?;
        buffer.record.block.replace(Some((TypeId::of::<T>(), bytemuck::bytes_of(block).to_vec())));
        Ok(buffer)
    }

    /// A buffer for a storage block, refused if the driver's blocks cannot be that large.
    pub fn for_storage<T: Pod>(gl: &Gl, label: &str, contents: &[T]) -> Result<Self> {
        let bytes = size_of_val(contents) as u64;
        gl.driver().require(super::Limit::STORAGE_BLOCK_SIZE, bytes, label)?;
        Self::new(gl, label, contents)
    }

    /// `glNamedBufferSubData`, at an offset in bytes.
    pub fn sub_data<T: Pod>(&self, offset: usize, value: &T) {
        let bytes = bytemuck::bytes_of(value);
        self.object.gl.write_buffer(&self.object, offset as u32, bytes);
        self.record.note_write(offset, bytes);
    }

    /// `glGetNamedBufferSubData` of the first `count` values. Waits for the GPU.
    pub fn get_sub_data<T: Pod>(&self, count: usize) -> Vec<T> {
        let mut values = vec![T::zeroed(); count];
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut values);
        self.object.gl.get_named_buffer_sub_data(&self.object, 0, bytes.len() as u32, bytes);
        values
    }

    /// `glNamedBufferSubData` of several values, from the start.
    pub fn write<T: Pod>(&self, values: &[T]) {
        let bytes = bytemuck::cast_slice(values);
        self.object.gl.write_buffer(&self.object, 0, bytes);
        self.record.note_write(0, bytes);
    }

    /// `glCopyNamedBufferSubData` of the whole buffer.
    pub fn copy_to(&self, other: &Self) {
        self.object.gl.copy_buffer(&self.object, &other.object, self.size);
        other.record.note_write(0, &[]);
    }

    /// `glBindBufferBase`: shaders see the buffer as the block with `layout(binding = index)`.
    pub fn bind_base(&self, target: Enum, index: u32) {
        let gl = &self.object.gl;
        gl.bind_buffer_base(target, index, &self.object);
        gl.0.bindings.borrow_mut().insert((target.name, index), Rc::downgrade(&self.record));
    }

    /// `glBindBufferBase` as a storage block that the next shader will write.
    pub fn bind_base_for_writing(&self, index: u32) {
        self.bind_base(super::SHADER_STORAGE_BUFFER, index);
        self.record.note_write(0, &[]);
    }
}
