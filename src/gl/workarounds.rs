//! Ways round known faults of drivers. All of them are valid OpenGL 4.5 on any driver.
//!
//! The names in quotes are from the Magnum engine's list of driver workarounds,
//! <https://doc.magnum.graphics/magnum/opengl-workarounds.html>. `docs/drivers.md` says why the
//! rest of that list does not touch our calls.

use std::ffi::c_void;

use bytemuck::Pod;
use glam::{UVec2, UVec3};

use super::calls::{Data, by_address, through_glow};
use super::constants::constants;
use super::object::Object;
use super::{Driver, Enum, Gl, Texture};

type Buffer = Object<glow::NativeBuffer>;
type Framebuffer = Object<glow::NativeFramebuffer>;
type VertexArray = Object<glow::NativeVertexArray>;

constants! {
    COPY_READ_BUFFER COPY_WRITE_BUFFER ELEMENT_ARRAY_BUFFER TEXTURE0
    TEXTURE_CUBE_MAP_POSITIVE_X TEXTURE_CUBE_MAP_NEGATIVE_X TEXTURE_CUBE_MAP_POSITIVE_Y
    TEXTURE_CUBE_MAP_NEGATIVE_Y TEXTURE_CUBE_MAP_POSITIVE_Z TEXTURE_CUBE_MAP_NEGATIVE_Z
}

through_glow! {
    glClearBufferfv = clear_buffer_f32_slice(buffer: Enum, index: u32, value: &[f32]);
    glClearBufferiv = clear_buffer_i32_slice(buffer: Enum, index: u32, value: &[i32]);
    glTexSubImage2D = tex_sub_image_2d(
        target: Enum, level: u32, x: u32, y: u32, width: u32, height: u32, format: Enum, kind: Enum,
        pixels: Data);
    glBindBuffer = bind_buffer(target: Enum, buffer: &Buffer);
    glBufferStorage = buffer_storage(target: Enum, size: u32, data: Data, flags: Enum);
    glBufferSubData = buffer_sub_data_u8_slice(target: Enum, offset: u32, data: &[u8]);
    glCopyBufferSubData = copy_buffer_sub_data(
        from: Enum, to: Enum, from_offset: u32, to_offset: u32, size: u32);
    glBindVertexBuffer = bind_vertex_buffer(binding: u32, buffer: &Buffer, offset: u32, stride: u32);
    glVertexAttribFormat = vertex_attrib_format_f32(
        index: u32, size: u32, kind: Enum, normalised: bool, offset: u32);
    glVertexAttribBinding = vertex_attrib_binding(index: u32, binding: u32);
    glVertexBindingDivisor = vertex_binding_divisor(binding: u32, divisor: u32);
    glEnableVertexAttribArray = enable_vertex_attrib_array(index: u32);
    glActiveTexture = active_texture(unit: Enum);
}

// Not `glGetnTexImage`, which is safer: under that name Mesa 22 does nothing and reports no error.
by_address! {
    glGetTexImage = get_tex_image(
        target: Enum => u32, level: u32 => i32, format: Enum => u32, kind: Enum => u32,
        pixels: &mut [u8] => *mut c_void);
}

// Clears. Intel's Windows driver can ignore `glClearNamedFramebuffer*` and report no error
// ("intel-windows-broken-dsa-framebuffer-clear"; seen again on an Arc B580 in
// <https://github.com/MCRcortex/voxy/issues/656>). After it, Mesa 24 can crash at exit
// ("mesa-broken-dsa-framebuffer-clear"). So on every driver we bind the framebuffer and clear that.
impl Gl {
    pub(super) fn clear_floats(
        &self,
        target: Option<&Framebuffer>,
        buffer: Enum,
        index: u32,
        value: &[f32],
    ) {
        self.bind_framebuffer(super::DRAW_FRAMEBUFFER, target);
        self.clear_buffer_f32_slice(buffer, index, value);
    }

    pub(super) fn clear_ints(&self, target: &Framebuffer, index: u32, value: &[i32]) {
        self.bind_framebuffer(super::DRAW_FRAMEBUFFER, Some(target));
        self.clear_buffer_i32_slice(super::COLOR, index, value);
    }
}

/// In the order of a cube map's layers.
const FACES: [Enum; 6] = [
    TEXTURE_CUBE_MAP_POSITIVE_X,
    TEXTURE_CUBE_MAP_NEGATIVE_X,
    TEXTURE_CUBE_MAP_POSITIVE_Y,
    TEXTURE_CUBE_MAP_NEGATIVE_Y,
    TEXTURE_CUBE_MAP_POSITIVE_Z,
    TEXTURE_CUBE_MAP_NEGATIVE_Z,
];

/// A texture unit that no shader of ours reads. OpenGL 4.5 promises 80.
const SPARE_UNIT: u32 = 79;

// Cube maps. Intel's and AMD's Windows drivers fail to upload or read their faces by direct state
// access ("intel-windows-broken-dsa-for-cubemaps", "amd-windows-cubemap-image3d-slice-by-slice"),
// and Intel's to bind them with `glBindTextureUnit` ("intel-windows-half-baked-dsa-texture-bind").
// So on every driver we bind a cube map the old way, and name each face by its own target.
impl Texture {
    /// Binds the cube map, and runs `work` while its unit is the active one.
    pub(super) fn on_unit(&self, unit: u32, work: impl FnOnce(&Gl)) {
        let gl = &self.object.gl;
        gl.active_texture(Enum { value: glow::TEXTURE0 + unit, name: "TEXTURE0 + unit" });
        gl.bind_texture(super::TEXTURE_CUBE_MAP, Some(&self.object));
        work(gl);
        gl.active_texture(TEXTURE0);
    }

    pub(super) fn face_sub_image(
        &self,
        level: u32,
        at: UVec3,
        size: UVec2,
        [format, kind]: [Enum; 2],
        data: Data,
    ) {
        self.on_unit(SPARE_UNIT, |gl| {
            gl.tex_sub_image_2d(
                FACES[at.z as usize],
                level,
                at.x,
                at.y,
                size.x,
                size.y,
                format,
                kind,
                data,
            )
        });
    }

    /// The old call reads only whole faces, so the rectangle is cut out afterwards. It is not told
    /// the size of the memory, so `T` must be one texel of this format and kind.
    pub(super) fn get_face_sub_image<T: Pod>(
        &self,
        level: u32,
        at: UVec3,
        size: UVec2,
        [format, kind]: [Enum; 2],
    ) -> Vec<T> {
        let side = self.level_size(level).x as usize;
        let mut face = vec![T::zeroed(); side * side];
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut face);
        self.on_unit(SPARE_UNIT, |gl| {
            gl.get_tex_image(FACES[at.z as usize], level, format, kind, bytes)
        });
        let rows = face.chunks(side).skip(at.y as usize).take(size.y as usize);
        rows.flat_map(|row| &row[at.x as usize..][..size.x as usize]).copied().collect()
    }
}

/// Whether buffers and vertex arrays must be bound to be edited. With direct state access, pictures
/// flicker or stay empty on Intel's Windows driver ("intel-windows-crazy-broken-buffer-dsa",
/// "intel-windows-crazy-broken-vao-dsa") and on some of NVIDIA's ("nv-broken-buffer-dsa").
/// Elsewhere we keep direct state access, which the course teaches, unless `TEASET_WORKAROUNDS`
/// is `all`.
pub(super) fn must_edit_by_binding(driver: &Driver) -> bool {
    let is_faulty = ["Intel", "NVIDIA"].iter().any(|vendor| driver.vendor.contains(vendor));
    cfg!(windows) && is_faulty || std::env::var("TEASET_WORKAROUNDS").is_ok_and(|it| it == "all")
}

impl Gl {
    /// Binds a buffer to be edited, if this driver needs that. Returns whether it did.
    fn bind_if_needed(&self, buffer: &Buffer) -> bool {
        let is_needed = self.0.edits_by_binding.get();
        if is_needed {
            self.bind_buffer(COPY_WRITE_BUFFER, buffer);
        }
        is_needed
    }

    pub(super) fn allocate_buffer(&self, buffer: &Buffer, size: u32, data: Data, flags: Enum) {
        match self.bind_if_needed(buffer) {
            true => self.buffer_storage(COPY_WRITE_BUFFER, size, data, flags),
            false => self.named_buffer_storage(buffer, size, data, flags),
        }
    }

    pub(super) fn write_buffer(&self, buffer: &Buffer, offset: u32, bytes: &[u8]) {
        match self.bind_if_needed(buffer) {
            true => self.buffer_sub_data_u8_slice(COPY_WRITE_BUFFER, offset, bytes),
            false => self.named_buffer_sub_data_u8_slice(buffer, offset, bytes),
        }
    }

    pub(super) fn copy_buffer(&self, from: &Buffer, to: &Buffer, size: u32) {
        if !self.bind_if_needed(to) {
            return self.copy_named_buffer_sub_data(from, to, 0, 0, size);
        }
        self.bind_buffer(COPY_READ_BUFFER, from);
        self.copy_buffer_sub_data(COPY_READ_BUFFER, COPY_WRITE_BUFFER, 0, 0, size);
    }

    /// Gives a vertex array a buffer, whose attributes change after `divisor` instances if not 0.
    pub(super) fn attach_vertices(
        &self,
        array: &VertexArray,
        binding: u32,
        buffer: &Buffer,
        stride: u32,
        divisor: u32,
    ) {
        if self.0.edits_by_binding.get() {
            self.bind_vertex_array(array);
            self.bind_vertex_buffer(binding, buffer, 0, stride);
            return self.vertex_binding_divisor(binding, divisor);
        }
        self.vertex_array_vertex_buffer(array, binding, buffer, 0, stride);
        if divisor != 0 {
            self.vertex_array_binding_divisor(array, binding, divisor);
        }
    }

    /// Describes and enables an attribute of so many floats, in the buffer just attached.
    pub(super) fn add_attribute(
        &self,
        array: &VertexArray,
        binding: u32,
        index: u32,
        floats: u32,
        offset: u32,
    ) {
        if self.0.edits_by_binding.get() {
            self.vertex_attrib_format_f32(index, floats, super::FLOAT, false, offset);
            self.vertex_attrib_binding(index, binding);
            return self.enable_vertex_attrib_array(index);
        }
        self.vertex_array_attrib_format_f32(array, index, floats, super::FLOAT, false, offset);
        self.vertex_array_attrib_binding_f32(array, index, binding);
        self.enable_vertex_array_attrib(array, index);
    }

    pub(super) fn attach_indices(&self, array: &VertexArray, buffer: &Buffer) {
        if self.0.edits_by_binding.get() {
            self.bind_vertex_array(array);
            return self.bind_buffer(ELEMENT_ARRAY_BUFFER, buffer);
        }
        self.vertex_array_element_buffer(array, buffer);
    }

    /// For tests that look at the calls, which must not depend on the driver.
    #[cfg(test)]
    pub fn set_edits_by_binding(&self, by_binding: bool) {
        self.0.edits_by_binding.set(by_binding);
    }
}
