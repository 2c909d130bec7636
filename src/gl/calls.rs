//! The table of the OpenGL calls we make. Each is declared with one of the two macros here, so
//! the trace misses none. A file for a rarer feature declares its own.
//!
//! These methods are private to `gl`. Where a call reads or writes memory by sizes given apart
//! from it, the wrapper that makes the call checks those sizes.

use std::ffi::{CStr, c_char, c_void};

use super::Enum;
use super::object::{Kind, Object};
use super::program::Location;

/// Turns one of our arguments into what glow, or C, takes in its place.
pub(super) trait Lower<T> {
    fn lower(self) -> T;
}

macro_rules! lower {
    ($([$($generics:tt)*] $from:ty => $to:ty, |$value:ident| $body:expr;)*) => {$(
        impl<$($generics)*> $crate::gl::calls::Lower<$to> for $from {
            fn lower(self) -> $to {
                let $value = self;
                $body
            }
        }
    )*};
}

lower! {
    [] bool => bool, |x| x;
    [] bool => u8, |x| x.into();
    [] f32 => f32, |x| x;
    [] i32 => i32, |x| x;
    [] u32 => u32, |x| x;
    [] u32 => i32, |x| x.try_into().unwrap_or(i32::MAX);
    [] u32 => isize, |x| x as isize;
    [] Enum => u32, |x| x.value;
    [] Enum => i32, |x| x.value.cast_signed();
    ['a] &'a str => &'a str, |x| x;
    ['a] Option<&'a str> => Option<&'a str>, |x| x;
    ['a] &'a [f32] => &'a [f32], |x| x;
    ['a] &'a [u8] => &'a [u8], |x| x;
    ['a] Data<'a> => Option<&'a [u8]>, |x| Some(x.0);
    ['a] Data<'a> => glow::PixelUnpackData<'a>, |x| glow::PixelUnpackData::Slice(Some(x.0));
    ['a] &'a [i32] => &'a [i32], |x| x;
    ['a] &'a [u32] => &'a [u32], |x| x;
    [] Data<'_> => *const c_void, |x| x.0.as_ptr().cast();
    ['a] &'a Several => &'a [u32], |x| &x.values;
    [] &Several => u32, |x| x.values.iter().fold(0, |bits, bit| bits | bit);
    [] &mut [u8] => *mut c_void, |x| x.as_mut_ptr().cast();
    [] &mut i32 => *mut i32, |x| x;
    [] &Enum => *const u32, |x| &x.value;
    [] &CStr => *const c_char, |x| x.as_ptr();
    ['a] &'a Location => Option<&'a glow::NativeUniformLocation>, |x| Some(&x.raw);
    [T: Kind] &Object<T> => T, |x| x.name;
    [T: Kind] &Object<T> => Option<T>, |x| Some(x.name);
    [T: Kind] Option<&Object<T>> => Option<T>, |x| x.map(|object| object.name);
    [T: Kind] &Object<T> => u32, |x| x.name.number();
}

/// Memory whose size the call takes from its other arguments.
pub struct Data<'a>(pub &'a [u8]);

/// Constants that a call takes together: a list, or bits to be joined.
pub struct Several {
    values: Vec<u32>,
    pub text: String,
}

impl Several {
    pub fn list(constants: &[Enum]) -> Self {
        let Self { values, text } = Self::joined(constants, ", ");
        Self { text: format!("{}, {{{text}}}", values.len()), values }
    }

    pub fn bits(constants: &[Enum]) -> Self {
        Self::joined(constants, " | ")
    }

    fn joined(constants: &[Enum], between: &str) -> Self {
        let names: Vec<String> = constants.iter().map(Enum::to_string).collect();
        Self {
            values: constants.iter().map(|constant| constant.value).collect(),
            text: names.join(between),
        }
    }
}

type Buffer = Object<glow::NativeBuffer>;
type Framebuffer = Object<glow::NativeFramebuffer>;
type Program = Object<glow::NativeProgram>;
type Query = Object<glow::NativeQuery>;
type Sampler = Object<glow::NativeSampler>;
type Shader = Object<glow::NativeShader>;
type Texture = Object<glow::NativeTexture>;
type VertexArray = Object<glow::NativeVertexArray>;

/// Declares calls that glow makes: the C name, then glow's name and the arguments.
macro_rules! through_glow {
    ($($c_name:ident = $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        #[allow(clippy::too_many_arguments, reason = "the arguments are OpenGL's")]
        impl $crate::gl::Gl {$(
            pub(in crate::gl) fn $name(&self, $($argument: $type),*) $(-> $result)? {
                self.record(stringify!($c_name), &[$(&$argument),*]);
                // SAFETY: the context is current on this thread, which `Gl` cannot leave.
                unsafe {
                    glow::HasContext::$name(&*self.0.glow, $($crate::gl::calls::Lower::lower($argument)),*)
                }
            }
        )*}
    };
}

/// Declares calls that glow lacks: the C name, ours, and each argument with its C type.
macro_rules! by_address {
    ($(
        $c_name:ident = $name:ident($($argument:ident: $type:ty => $c_type:ty),*) $(-> $result:ty)?;
    )*) => {
        #[allow(clippy::too_many_arguments, reason = "the arguments are OpenGL's")]
        impl $crate::gl::Gl {$(
            pub(in crate::gl) fn $name(&self, $($argument: $type),*) $(-> $result)? {
                type Function = unsafe extern "system" fn($($c_type),*) $(-> $result)?;
                self.record(stringify!($c_name), &[$(&$argument),*]);
                let address = self.address_of(stringify!($c_name));
                // SAFETY: this is the signature that the specification gives the function, and
                // the context is current on this thread.
                unsafe {
                    std::mem::transmute::<*const std::ffi::c_void, Function>(address)(
                        $($crate::gl::calls::Lower::lower($argument)),*
                    )
                }
            }
        )*}
    };
}

pub(super) use {by_address, lower, through_glow};

through_glow! {
    glGetError = get_error() -> u32;
    glObjectLabel = object_label(identifier: Enum, name: u32, label: Option<&str>);
    glPushDebugGroup = push_debug_group(source: Enum, id: u32, message: &str);
    glPopDebugGroup = pop_debug_group();

    glCreateBuffers = create_named_buffer() -> Result<glow::NativeBuffer, String>;
    glDeleteBuffers = delete_buffer(buffer: &Buffer);
    glNamedBufferStorage = named_buffer_storage(buffer: &Buffer, size: u32, data: Data, flags: Enum);
    glNamedBufferSubData = named_buffer_sub_data_u8_slice(buffer: &Buffer, offset: u32, data: &[u8]);
    glBindBufferBase = bind_buffer_base(target: Enum, index: u32, buffer: &Buffer);

    glCreateVertexArrays = create_named_vertex_array() -> Result<glow::NativeVertexArray, String>;
    glDeleteVertexArrays = delete_vertex_array(array: &VertexArray);
    glBindVertexArray = bind_vertex_array(array: &VertexArray);
    glVertexArrayVertexBuffer = vertex_array_vertex_buffer(
        array: &VertexArray, binding: u32, buffer: &Buffer, offset: u32, stride: u32);
    glVertexArrayAttribFormat = vertex_array_attrib_format_f32(
        array: &VertexArray, index: u32, size: u32, kind: Enum, normalised: bool, offset: u32);
    glVertexArrayAttribBinding = vertex_array_attrib_binding_f32(
        array: &VertexArray, index: u32, binding: u32);
    glEnableVertexArrayAttrib = enable_vertex_array_attrib(array: &VertexArray, index: u32);
    glVertexArrayElementBuffer = vertex_array_element_buffer(array: &VertexArray, buffer: &Buffer);
    glDrawElements = draw_elements(mode: Enum, count: u32, kind: Enum, offset: u32);
    glPatchParameteri = patch_parameter_i32(name: Enum, value: u32);
    glDrawArrays = draw_arrays(mode: Enum, first: u32, count: u32);
    glDrawArraysInstanced = draw_arrays_instanced(mode: Enum, first: u32, count: u32, instances: u32);

    glCreateShader = create_shader(stage: Enum) -> Result<glow::NativeShader, String>;
    glDeleteShader = delete_shader(shader: &Shader);
    glShaderSource = shader_source(shader: &Shader, source: &str);
    glCompileShader = compile_shader(shader: &Shader);
    glGetShaderiv = get_shader_compile_status(shader: &Shader) -> bool;
    glGetShaderInfoLog = get_shader_info_log(shader: &Shader) -> String;
    glCreateProgram = create_program() -> Result<glow::NativeProgram, String>;
    glDeleteProgram = delete_program(program: &Program);
    glAttachShader = attach_shader(program: &Program, shader: &Shader);
    glDetachShader = detach_shader(program: &Program, shader: &Shader);
    glLinkProgram = link_program(program: &Program);
    glGetProgramiv = get_program_link_status(program: &Program) -> bool;
    glGetProgramInfoLog = get_program_info_log(program: &Program) -> String;
    glUseProgram = use_program(program: Option<&Program>);
    glGetUniformLocation = get_uniform_location(
        program: &Program, name: &str) -> Option<glow::NativeUniformLocation>;
    glProgramUniform1i = program_uniform_1_i32(program: &Program, at: &Location, x: i32);
    glProgramUniform1ui = program_uniform_1_u32(program: &Program, at: &Location, x: u32);
    glProgramUniform2i = program_uniform_2_i32(program: &Program, at: &Location, x: i32, y: i32);
    glProgramUniform4f = program_uniform_4_f32(
        program: &Program, at: &Location, x: f32, y: f32, z: f32, w: f32);
    glProgramUniformMatrix3fv = program_uniform_matrix_3_f32_slice(
        program: &Program, at: &Location, transpose: bool, columns: &[f32]);
    glProgramUniformMatrix4fv = program_uniform_matrix_4_f32_slice(
        program: &Program, at: &Location, transpose: bool, columns: &[f32]);
    glProgramUniform1f = program_uniform_1_f32(program: &Program, at: &Location, x: f32);
    glProgramUniform2f = program_uniform_2_f32(program: &Program, at: &Location, x: f32, y: f32);
    glProgramUniform3f = program_uniform_3_f32(
        program: &Program, at: &Location, x: f32, y: f32, z: f32);

    glCreateTextures = create_named_texture(target: Enum) -> Result<glow::NativeTexture, String>;
    glDeleteTextures = delete_texture(texture: &Texture);
    glTextureStorage2D = texture_storage_2d(
        texture: &Texture, levels: u32, format: Enum, width: u32, height: u32);
    glTextureSubImage2D = texture_sub_image_2d(
        texture: &Texture, level: u32, x: u32, y: u32, width: u32, height: u32,
        format: Enum, kind: Enum, pixels: Data);
    glTextureStorage3D = texture_storage_3d(
        texture: &Texture, levels: u32, format: Enum, width: u32, height: u32, depth: u32);
    glTextureSubImage3D = texture_sub_image_3d(
        texture: &Texture, level: u32, x: u32, y: u32, z: u32, width: u32, height: u32, depth: u32,
        format: Enum, kind: Enum, pixels: Data);
    glCopyImageSubData = copy_image_sub_data(
        from: &Texture, from_target: Enum, from_level: u32, from_x: u32, from_y: u32, from_z: u32,
        to: &Texture, to_target: Enum, to_level: u32, to_x: u32, to_y: u32, to_z: u32,
        width: u32, height: u32, depth: u32);
    glBindImageTexture = bind_image_texture(
        unit: u32, texture: &Texture, level: u32, layered: bool, layer: u32, access: Enum,
        format: Enum);
    glTextureParameteri = texture_parameter_i32(texture: &Texture, name: Enum, value: Enum);
    glGenerateTextureMipmap = generate_texture_mipmap(texture: &Texture);
    glBindTextureUnit = bind_texture_unit(unit: u32, texture: &Texture);
    glGenSamplers = create_sampler() -> Result<glow::NativeSampler, String>;
    glDeleteSamplers = delete_sampler(sampler: &Sampler);
    glSamplerParameteri = sampler_parameter_i32(sampler: &Sampler, name: Enum, value: Enum);
    glBindSampler = bind_sampler(unit: u32, sampler: Option<&Sampler>);

    glCreateFramebuffers = create_named_framebuffer() -> Result<glow::NativeFramebuffer, String>;
    glDeleteFramebuffers = delete_framebuffer(framebuffer: &Framebuffer);
    glBindFramebuffer = bind_framebuffer(target: Enum, framebuffer: Option<&Framebuffer>);
    glNamedFramebufferTexture = named_framebuffer_texture(
        framebuffer: &Framebuffer, attachment: Enum, texture: &Texture, level: u32);
    glNamedFramebufferDrawBuffer = named_framebuffer_draw_buffer(
        framebuffer: &Framebuffer, buffer: Enum);
    glNamedFramebufferDrawBuffers = named_framebuffer_draw_buffers(
        framebuffer: &Framebuffer, buffers: &Several);
    glNamedFramebufferReadBuffer = named_framebuffer_read_buffer(
        framebuffer: &Framebuffer, buffer: Enum);
    glCheckNamedFramebufferStatus = check_named_framebuffer_status(
        framebuffer: &Framebuffer, target: Enum) -> u32;
    glBlitNamedFramebuffer = blit_named_framebuffer(
        from: &Framebuffer, to: Option<&Framebuffer>,
        from_x0: u32, from_y0: u32, from_x1: u32, from_y1: u32,
        to_x0: u32, to_y0: u32, to_x1: u32, to_y1: u32, mask: Enum, filter: Enum);

    glEnable = enable(capability: Enum);
    glDisable = disable(capability: Enum);
    glViewport = viewport(x: u32, y: u32, width: u32, height: u32);
    glScissor = scissor(x: u32, y: u32, width: u32, height: u32);
    glBlendFunc = blend_func(source: Enum, destination: Enum);
    glCullFace = cull_face(face: Enum);
    glDepthFunc = depth_func(function: Enum);
    glDepthMask = depth_mask(writes: bool);
    glFinish = finish();
    glColorMask = color_mask(red: bool, green: bool, blue: bool, alpha: bool);
    glPolygonMode = polygon_mode(face: Enum, mode: Enum);
    glPolygonOffset = polygon_offset(factor: f32, units: f32);

    glGenQueries = create_query() -> Result<glow::NativeQuery, String>;
    glDeleteQueries = delete_query(query: &Query);
    glBeginQuery = begin_query(target: Enum, query: &Query);
    glEndQuery = end_query(target: Enum);
    glGetQueryObjectui64v = get_query_parameter_u64(query: &Query, name: Enum) -> u64;
    glSamplerParameterfv = sampler_parameter_f32_slice(
        sampler: &Object<glow::NativeSampler>, name: Enum, value: &[f32]);
    glDrawElementsInstanced = draw_elements_instanced(
        mode: Enum, count: u32, kind: Enum, offset: u32, instances: u32);
}

through_glow! {
    glGetIntegeri_v = get_parameter_indexed_i32(name: Enum, index: u32) -> i32;
    glDispatchCompute = dispatch_compute(x: u32, y: u32, z: u32);
    glMemoryBarrier = memory_barrier(barriers: &Several);
}

by_address! {
    glPointSize = point_size(size: f32 => f32);
    glVertexArrayBindingDivisor = vertex_array_binding_divisor(
        array: &VertexArray => u32, binding: u32 => u32, divisor: u32 => u32);
    glCopyNamedBufferSubData = copy_named_buffer_sub_data(
        from: &Buffer => u32, to: &Buffer => u32, from_offset: u32 => isize, to_offset: u32 => isize,
        size: u32 => isize);
    glTextureStorage1D = texture_storage_1d(
        texture: &Texture => u32, levels: u32 => i32, format: Enum => u32, width: u32 => i32);
    glTextureSubImage1D = texture_sub_image_1d(
        texture: &Texture => u32, level: u32 => i32, x: u32 => i32, width: u32 => i32,
        format: Enum => u32, kind: Enum => u32, pixels: Data => *const c_void);
    glTextureStorage2DMultisample = texture_storage_2d_multisample(
        texture: &Texture => u32, samples: u32 => i32, format: Enum => u32,
        width: u32 => i32, height: u32 => i32, fixed_locations: bool => u8);
    glGetTextureSubImage = get_texture_sub_image(
        texture: &Texture => u32, level: u32 => i32, x: u32 => i32, y: u32 => i32, z: u32 => i32,
        width: u32 => i32, height: u32 => i32, depth: u32 => i32, format: Enum => u32,
        kind: Enum => u32, size: u32 => i32, pixels: &mut [u8] => *mut c_void);
    glGetNamedBufferSubData = get_named_buffer_sub_data(
        buffer: &Buffer => u32, offset: u32 => isize, size: u32 => isize,
        data: &mut [u8] => *mut c_void);
    glGetProgramResourceIndex = get_program_resource_index(
        program: &Program => u32, interface: Enum => u32, name: &CStr => *const c_char) -> u32;
    glGetProgramResourceiv = get_program_resource_iv(
        program: &Program => u32, interface: Enum => u32, index: u32 => u32,
        count: u32 => i32, properties: &Enum => *const u32,
        room: u32 => i32, written: &mut i32 => *mut i32, values: &mut i32 => *mut i32);
    glMinSampleShading = min_sample_shading(share: f32 => f32);
    glViewportArrayv = viewport_array(first: u32 => u32, count: u32 => i32, values: Data => *const c_void);
    glMultiDrawArrays = multi_draw_arrays(
        mode: Enum => u32, firsts: Data => *const c_void, counts: Data => *const c_void,
        ranges: u32 => i32);
}
