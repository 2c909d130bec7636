//! Shader objects, program objects and their plain uniforms.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;

use anyhow::{Result, ensure};
use glam::{IVec2, Mat3, Mat4, Vec2, Vec3, Vec4};

use super::feedback::{INTERLEAVED_ATTRIBS, Varyings};
use super::interface::{Interface, Type};
use super::object::Object;
use super::{Enum, Gl};

pub struct Shader(Object<glow::NativeShader>);

impl Shader {
    /// `glCompileShader`. The error is the compiler's log.
    pub fn compile(gl: &Gl, label: &str, stage: Enum, source: &str) -> Result<Self> {
        let shader = Object::new(gl, label, gl.create_shader(stage))?;
        gl.shader_source(&shader, source);
        gl.compile_shader(&shader);
        ensure!(gl.get_shader_compile_status(&shader), gl.get_shader_info_log(&shader));
        Ok(Self(shader))
    }
}

pub struct Program {
    pub(super) object: Object<glow::NativeProgram>,
    locations: RefCell<HashMap<&'static str, Option<Location>>>,
    pub(super) interface: OnceCell<Interface>,
}

impl PartialEq for Program {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// Where a program keeps a plain uniform.
#[derive(Clone, Copy, PartialEq)]
pub struct Location {
    pub(super) raw: glow::NativeUniformLocation,
    pub(super) name: &'static str,
}

impl Program {
    /// `glLinkProgram`, with the outputs that transform feedback is to record, if any. The error is
    /// the linker's log.
    pub fn link(gl: &Gl, label: &str, shaders: &[Shader], recorded: &[&str]) -> Result<Self> {
        let object = Object::new(gl, label, gl.create_program())?;
        shaders.iter().for_each(|shader| gl.attach_shader(&object, &shader.0));
        if !recorded.is_empty() {
            gl.transform_feedback_varyings(&object, Varyings(recorded), INTERLEAVED_ATTRIBS);
        }
        gl.link_program(&object);
        shaders.iter().for_each(|shader| gl.detach_shader(&object, &shader.0));
        ensure!(gl.get_program_link_status(&object), gl.get_program_info_log(&object));
        Ok(Self { object, locations: RefCell::default(), interface: OnceCell::new() })
    }

    /// `glUseProgram`.
    pub fn use_program(&self) {
        self.object.gl.use_program(Some(&self.object));
    }

    /// One property of a block, or of a variable such as `TransBlock.vpm`.
    pub fn resource(&self, interface: Enum, name: &str, property: Enum) -> Result<i32> {
        let (gl, program) = (&self.object.gl, &self.object);
        let c_name = std::ffi::CString::new(name)?;
        let index = gl.get_program_resource_index(program, interface, &c_name);
        ensure!(index != glow::INVALID_INDEX, "{} has no {interface} {name}", program.label);
        Ok(self.property(interface, index, property))
    }

    /// `glGetProgramResourceiv`.
    pub(super) fn property(&self, interface: Enum, index: u32, property: Enum) -> i32 {
        let (gl, program, mut count, mut value) = (&self.object.gl, &self.object, 0, 0);
        gl.get_program_resource_iv(
            program, interface, index, 1, &property, 1, &mut count, &mut value,
        );
        value
    }

    /// Whether the uniform has this value's type, or is not there at all.
    pub fn takes(&self, name: &str, value: Uniform) -> bool {
        let declared = self.resource(super::UNIFORM, name, super::TYPE).ok();
        // A bool may be set from any kind of number, and a sampler takes its unit as an int.
        declared.map(i32::cast_unsigned).is_none_or(|declared| {
            [value.types().0, glow::BOOL].contains(&declared)
                || matches!((value, Type::of(declared)), (Uniform::Int(_), Type::Opaque(_)))
        })
    }

    /// `glGetUniformLocation`, asked once for each name.
    fn location(&self, name: &'static str) -> Option<Location> {
        *self.locations.borrow_mut().entry(name).or_insert_with(|| {
            let raw = self.object.gl.get_uniform_location(&self.object, name)?;
            Some(Location { raw, name })
        })
    }

    pub fn reads(&self, name: &'static str) -> bool {
        self.location(name).is_some()
    }

    /// `glProgramUniform…`. Compilers remove the uniforms that a shader does not read, so setting
    /// a missing one is no error: commenting out a line must not stop the lesson.
    pub fn uniform(&self, name: &'static str, value: Uniform) {
        let (gl, program, Some(at)) = (&self.object.gl, &self.object, &self.location(name)) else {
            return;
        };
        match value {
            Uniform::Bool(x) => gl.program_uniform_1_i32(program, at, x.into()),
            Uniform::Int(x) => gl.program_uniform_1_i32(program, at, x),
            Uniform::Float(x) => gl.program_uniform_1_f32(program, at, x),
            Uniform::Vec2(v) => gl.program_uniform_2_f32(program, at, v.x, v.y),
            Uniform::Vec3(v) => gl.program_uniform_3_f32(program, at, v.x, v.y, v.z),
            Uniform::Vec4(v) => gl.program_uniform_4_f32(program, at, v.x, v.y, v.z, v.w),
            Uniform::Uint(x) => gl.program_uniform_1_u32(program, at, x),
            Uniform::IVec2(v) => gl.program_uniform_2_i32(program, at, v.x, v.y),
            Uniform::Mat3(m) => {
                gl.program_uniform_matrix_3_f32_slice(program, at, false, &m.to_cols_array())
            }
            Uniform::Mat4(m) => {
                gl.program_uniform_matrix_4_f32_slice(program, at, false, &m.to_cols_array())
            }
        }
    }
}

/// A value that a plain uniform can hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Uniform {
    Bool(bool),
    Int(i32),
    Float(f32),
    Vec2(Vec2),
    Vec3(Vec3),
    Vec4(Vec4),
    Uint(u32),
    IVec2(IVec2),
    Mat3(Mat3),
    Mat4(Mat4),
}

impl Uniform {
    fn types(self) -> (u32, &'static str) {
        match self {
            Self::Bool(_) | Self::Int(_) => (glow::INT, "an int or a bool"),
            Self::Uint(_) => (glow::UNSIGNED_INT, "a uint"),
            Self::Float(_) => (glow::FLOAT, "a float"),
            Self::IVec2(_) => (glow::INT_VEC2, "an ivec2"),
            Self::Vec2(_) => (glow::FLOAT_VEC2, "a vec2"),
            Self::Vec3(_) => (glow::FLOAT_VEC3, "a vec3"),
            Self::Vec4(_) => (glow::FLOAT_VEC4, "a vec4"),
            Self::Mat3(_) => (glow::FLOAT_MAT3, "a mat3"),
            Self::Mat4(_) => (glow::FLOAT_MAT4, "a mat4"),
        }
    }

    pub fn type_name(self) -> &'static str {
        self.types().1
    }
}

macro_rules! uniforms {
    ($($type:ty => $variant:ident,)*) => {$(
        impl From<$type> for Uniform {
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        }
    )*};
}

uniforms! {
    bool => Bool,
    i32 => Int,
    f32 => Float,
    Vec2 => Vec2,
    Vec3 => Vec3,
    Vec4 => Vec4,
    u32 => Uint,
    IVec2 => IVec2,
    Mat3 => Mat3,
    Mat4 => Mat4,
}
