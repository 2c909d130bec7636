//! Vertex array objects and the draw calls, which always need one.

use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, ensure};

use super::calls::Data;
use super::object::Object;
use super::{Buffer, Enum, Gl};

pub struct VertexArray {
    pub(super) object: Object<glow::NativeVertexArray>,
    buffers: Vec<Rc<Buffer>>,
    attributes: u32,
    /// How many vertices, and how many instances, the buffers have attributes for.
    vertices: u32,
    instances: u32,
    indices: Option<Buffer>,
}

impl VertexArray {
    /// An array with no attributes, for shaders that work from `gl_VertexID` and `gl_InstanceID`.
    pub fn empty(gl: &Gl, label: &str) -> Result<Self> {
        let object = Object::new(gl, label, gl.create_named_vertex_array())?;
        Ok(Self {
            object,
            buffers: Vec::new(),
            attributes: 0,
            vertices: u32::MAX,
            instances: u32::MAX,
            indices: None,
        })
    }

    /// An array over interleaved floats. Attribute `i` takes the next `sizes[i]` of each vertex.
    pub fn interleaved(gl: &Gl, label: &str, floats: &[f32], sizes: &[u32]) -> Result<Self> {
        Ok(Self::empty(gl, label)?.with_buffer(&Rc::new(Buffer::new(gl, label, floats)?), sizes, 0))
    }

    /// `glVertexArrayVertexBuffer`, and `glVertexArrayAttribFormat`, `glVertexArrayAttribBinding` and
    /// `glEnableVertexArrayAttrib` for each attribute.
    ///
    /// Takes the next attributes from a buffer of interleaved floats. With a `divisor` of 0 they
    /// change with each vertex, and otherwise after that many instances.
    pub fn with_buffer(mut self, buffer: &Rc<Buffer>, sizes: &[u32], divisor: u32) -> Self {
        let (gl, array, binding) = (&self.object.gl, &self.object, self.buffers.len() as u32);
        let stride = 4 * sizes.iter().sum::<u32>();
        gl.attach_vertices(array, binding, &buffer.object, stride, divisor);
        let mut offset = 0;
        for (index, &size) in (self.attributes..).zip(sizes) {
            gl.add_attribute(array, binding, index, size, offset);
            offset += 4 * size;
        }
        let elements = buffer.size / stride;
        if divisor == 0 {
            self.vertices = self.vertices.min(elements);
        } else {
            self.instances = self.instances.min(elements.saturating_mul(divisor));
        }
        self.attributes += sizes.len() as u32;
        self.buffers.push(buffer.clone());
        self
    }

    /// `glVertexArrayElementBuffer`, once the vertices are there.
    pub fn with_indices(mut self, indices: &[u32]) -> Result<Self> {
        let (gl, label) = (&self.object.gl, &self.object.label);
        ensure!(
            indices.iter().all(|&index| index < self.vertices),
            "{label} lacks a vertex that it lists"
        );
        let buffer = Buffer::new(gl, &format!("{label} indices"), indices)?;
        gl.attach_indices(&self.object, &buffer.object);
        self.indices = Some(buffer);
        Ok(self)
    }

    /// `glDrawArrays` of the first `count` vertices, with the program in use.
    pub fn draw_arrays(&self, mode: Enum, count: u32) {
        self.draw_range(mode, 0..count);
    }

    /// `glDrawArrays` of these vertices.
    pub fn draw_range(&self, mode: Enum, vertices: Range<u32>) {
        self.bind(vertices.end, 1).draw_arrays(mode, vertices.start, vertices.len() as u32);
    }

    /// `glDrawArraysInstanced`.
    pub fn draw_arrays_instanced(&self, mode: Enum, count: u32, instances: u32) {
        self.bind(count, instances).draw_arrays_instanced(mode, 0, count, instances);
    }

    /// `glDrawElements` of this part of the indices.
    pub fn draw_elements(&self, mode: Enum, part: Range<u32>) {
        let available = self.index_count();
        assert!(part.end <= available, "{} has only {available} indices", self.object.label);
        self.bind(0, 1).draw_elements(mode, part.len() as u32, super::UNSIGNED_INT, 4 * part.start);
    }

    /// `glDrawElementsInstanced` of all the indices.
    pub fn draw_elements_instanced(&self, mode: Enum, instances: u32) {
        let (gl, count) = (self.bind(0, instances), self.index_count());
        gl.draw_elements_instanced(mode, count, super::UNSIGNED_INT, 0, instances);
    }

    /// `glMultiDrawArrays`: as one `glDrawArrays` for each range.
    pub fn multi_draw_arrays(&self, mode: Enum, ranges: impl Iterator<Item = Range<u32>>) {
        let (firsts, counts): (Vec<u32>, Vec<u32>) =
            ranges.map(|r| (r.start, r.len() as u32)).unzip();
        let end = firsts.iter().zip(&counts).map(|(first, count)| first + count).max();
        let [starts, lengths] = [&firsts, &counts].map(|list| Data(bytemuck::cast_slice(list)));
        self.bind(end.unwrap_or(0), 1).multi_draw_arrays(
            mode,
            starts,
            lengths,
            firsts.len() as u32,
        );
    }

    fn index_count(&self) -> u32 {
        self.indices.as_ref().map_or(0, |indices| indices.size / 4)
    }

    /// `glBindVertexArray`, for a draw that reads so many vertices and instances.
    pub(super) fn bind(&self, vertices: u32, instances: u32) -> &Gl {
        let fits = vertices <= self.vertices && instances <= self.instances;
        assert!(fits, "a draw would read past the end of {}", self.object.label);
        self.object.gl.bind_vertex_array(&self.object);
        self.object.gl.0.has_drawn.set(true);
        &self.object.gl
    }
}
