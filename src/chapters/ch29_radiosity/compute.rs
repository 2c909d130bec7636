//! The parallel tools that every step uses: a dispatch, a sort, prefix sums and sparse matrices.

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, UVec3};

use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Frame, Setup, Stages};

pub static SORT: Stages = Stages::new("sort", &["ch29_radiosity/sort.comp"]);
pub static SCAN: Stages = Stages::new("prefix sums", &["ch29_radiosity/scan.comp"]);
pub static MULTIPLY: Stages = Stages::new("sparse product", &["ch29_radiosity/multiply.comp"]);

/// The local size in `threads.glsl`.
const GROUP: u32 = 64;

/// A storage buffer of so many zeros. OpenGL has no empty buffers, so there is at least one.
pub fn zeros<T: Pod>(gl: &Gl, label: &str, count: u32) -> Result<Buffer> {
    Buffer::for_storage(gl, label, &bytemuck::zeroed_vec::<T>(count.max(1) as usize))
}

/// Starts `count` threads, with the buffers at the storage bindings 0, 1 and so on.
pub fn run(frame: &Frame, setup: &mut Setup, buffers: &[&Buffer], count: u32) -> Result<()> {
    run_rows(frame, setup, buffers, UVec2::new(count, 1))
}

/// The same for `size.y` rows of `size.x` threads. Any later command may use what they write.
pub fn run_rows(frame: &Frame, setup: &mut Setup, buffers: &[&Buffer], size: UVec2) -> Result<()> {
    for (binding, buffer) in (0..).zip(buffers) {
        buffer.bind_base(gl::SHADER_STORAGE_BUFFER, binding);
    }
    frame.use_program(setup.uniform("Count", size.x))?;
    frame.gl.dispatch(UVec3::new(size.x.div_ceil(GROUP), size.y, 1))?;
    frame.gl.barrier(&[
        gl::SHADER_STORAGE_BARRIER_BIT,
        gl::SHADER_IMAGE_ACCESS_BARRIER_BIT,
        gl::TEXTURE_FETCH_BARRIER_BIT,
        gl::TEXTURE_UPDATE_BARRIER_BIT,
        gl::VERTEX_ATTRIB_ARRAY_BARRIER_BIT,
        gl::BUFFER_UPDATE_BARRIER_BIT,
    ]);
    Ok(())
}

/// Sorts pairs of numbers with a bitonic network.
#[doc(alias = "NetSort")]
pub fn sort(frame: &Frame, pairs: &Buffer, count: u32) -> Result<()> {
    let mut setup = frame.setup(&SORT);
    for level in 0..count.next_power_of_two().ilog2() {
        // Two sorted runs are compared as mirror images, and then at ever shorter distances.
        let mirror = (2_u32 << level) - 1;
        for partner in [mirror].into_iter().chain((0..level).rev().map(|bit| 1 << bit)) {
            run(frame, setup.uniform("Partner", partner), &[pairs], count)?;
        }
    }
    Ok(())
}

/// Adds to each number all those before it, and returns the last.
#[doc(alias = "PrefixSum")]
pub fn prefix_sums(frame: &Frame, numbers: &Buffer, count: u32) -> Result<u32> {
    let mut setup = frame.setup(&SCAN);
    for step in 0..count.next_power_of_two().ilog2() {
        run(frame, setup.uniform("Bit", 1_u32 << step), &[numbers], count)?;
    }
    Ok(numbers.get_sub_data(count as usize).pop().unwrap_or(0))
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Entry {
    pub column: u32,
    pub value: f32,
}

/// Consecutive rows of a sparse matrix, compressed. See `sparse.glsl`.
#[doc(alias = "GPUSparseMatrix")]
pub struct SparseRows {
    pub first: u32,
    pub count: u32,
    pub nonzeros: u32,
    pub offsets: Buffer,
    pub entries: Buffer,
}

impl SparseRows {
    /// Writes these rows of the product with a vector of colours.
    #[doc(alias = "GPUSMultSparseMatrixVectorf")]
    pub fn multiply(&self, frame: &Frame, vector: &Buffer, product: &Buffer) -> Result<()> {
        let buffers = [&self.offsets, &self.entries, vector, product];
        run(frame, frame.setup(&MULTIPLY).uniform("First", self.first), &buffers, self.count)
    }
}
