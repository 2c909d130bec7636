//! What a linked program reads, as the driver reports it: its plain uniforms and its blocks.

use std::ffi::c_char;

use super::calls::{by_address, lower, through_glow};
use super::constants::constants;
use super::object::Object;
use super::program::Location;
use super::trace::arguments;
use super::{BUFFER_VARIABLE, Enum, OFFSET, Program, SHADER_STORAGE_BLOCK, UNIFORM_BLOCK};

type Name = Object<glow::NativeProgram>;

constants! {
    ACTIVE_RESOURCES ARRAY_SIZE ARRAY_STRIDE BLOCK_INDEX BUFFER_BINDING IS_ROW_MAJOR
    MATRIX_STRIDE NAME_LENGTH TOP_LEVEL_ARRAY_STRIDE
}

lower! {
    [] &mut [u8] => *mut c_char, |x| x.as_mut_ptr().cast();
    [] &mut [f32; 32] => *mut f32, |x| x.as_mut_ptr();
    [] &Location => i32, |x| x.raw.0.cast_signed();
}

arguments! {
    [] &mut [f32; 32], |_x| "values".into();
}

by_address! {
    glGetProgramInterfaceiv = get_program_interface_iv(
        program: &Name => u32, interface: Enum => u32, property: Enum => u32, value: &mut i32 => *mut i32);
    glGetProgramResourceName = get_program_resource_name(
        program: &Name => u32, interface: Enum => u32, index: u32 => u32, room: u32 => i32,
        length: &mut i32 => *mut i32, name: &mut [u8] => *mut c_char);
    glGetUniformfv = get_uniform_fv(program: &Name => u32, at: &Location => i32, values: &mut [f32; 32] => *mut f32);
}

through_glow! {
    glProgramUniform3i = program_uniform_3_i32(program: &Name, at: &Location, x: i32, y: i32, z: i32);
    glProgramUniform4i = program_uniform_4_i32(
        program: &Name, at: &Location, x: i32, y: i32, z: i32, w: i32);
    glProgramUniform2ui = program_uniform_2_u32(program: &Name, at: &Location, x: u32, y: u32);
    glProgramUniform3ui = program_uniform_3_u32(program: &Name, at: &Location, x: u32, y: u32, z: u32);
    glProgramUniform4ui = program_uniform_4_u32(
        program: &Name, at: &Location, x: u32, y: u32, z: u32, w: u32);
    glProgramUniformMatrix2fv = program_uniform_matrix_2_f32_slice(
        program: &Name, at: &Location, transpose: bool, columns: &[f32]);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Float,
    Int,
    Uint,
    Bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    /// A scalar, or a vector of so many.
    Vector(Scalar, usize),
    /// A square one, with so many columns.
    Matrix(usize),
    /// A sampler or an image, by OpenGL's number for its type.
    Opaque(u32),
    /// Doubles, and matrices that are not square.
    Other(u32),
}

impl Type {
    pub const SAMPLER_2D: Self = Self::Opaque(glow::SAMPLER_2D);

    pub(super) fn of(number: u32) -> Self {
        use glow::*;
        let vectors = [
            (Scalar::Float, [FLOAT, FLOAT_VEC2, FLOAT_VEC3, FLOAT_VEC4]),
            (Scalar::Int, [INT, INT_VEC2, INT_VEC3, INT_VEC4]),
            (Scalar::Uint, [UNSIGNED_INT, UNSIGNED_INT_VEC2, UNSIGNED_INT_VEC3, UNSIGNED_INT_VEC4]),
            (Scalar::Bool, [BOOL, BOOL_VEC2, BOOL_VEC3, BOOL_VEC4]),
        ];
        let vector = vectors.into_iter().find_map(|(scalar, numbers)| {
            Some(Self::Vector(scalar, 1 + numbers.iter().position(|&it| it == number)?))
        });
        vector.unwrap_or(match number {
            FLOAT_MAT2..=FLOAT_MAT4 => Self::Matrix((2 + number - FLOAT_MAT2) as usize),
            FLOAT_MAT2x3..=FLOAT_MAT4x3
            | DOUBLE
            | DOUBLE_VEC2..=DOUBLE_VEC4
            | DOUBLE_MAT2..=DOUBLE_MAT4x3 => Self::Other(number),
            _ => Self::Opaque(number),
        })
    }

    /// How many numbers [`Program::set`] takes for it. A sampler's is its unit.
    pub fn count(self) -> usize {
        match self {
            Self::Vector(_, count) => count,
            Self::Matrix(side) => side * side,
            Self::Opaque(_) => 1,
            Self::Other(_) => 0,
        }
    }
}

#[derive(Default)]
pub struct Interface {
    pub uniforms: Vec<PlainUniform>,
    pub blocks: Vec<Block>,
}

/// A uniform outside any block.
#[derive(Clone, PartialEq)]
pub struct PlainUniform {
    /// An array's has no `[0]` at its end.
    pub name: String,
    pub kind: Type,
    /// The numbers that it held when the program was linked, for all its elements.
    pub initial: Vec<f64>,
    /// One for each element.
    locations: Vec<Location>,
}

pub struct Block {
    pub name: String,
    /// `UNIFORM_BUFFER` or `SHADER_STORAGE_BUFFER`.
    pub target: Enum,
    pub binding: u32,
    /// In the order of their offsets.
    pub members: Vec<Member>,
}

pub struct Member {
    /// Without the block's name, as in `ls[0].position`.
    pub name: String,
    pub kind: Type,
    pub offset: i32,
    /// Its elements: 1 unless it is an array, and 0 for an array of no fixed size.
    pub length: i32,
    /// How its elements and columns lie, and those of the array that it is part of.
    pub strides: [i32; 4],
}

impl Program {
    /// Asked of the driver once. Call it before any uniform is set, to get their initial values.
    pub fn interface(&self) -> &Interface {
        self.interface.get_or_init(|| Interface {
            uniforms: self
                .resources(super::UNIFORM)
                .filter_map(|index| self.plain_uniform(index))
                .collect(),
            blocks: [
                self.blocks(super::UNIFORM_BUFFER, UNIFORM_BLOCK, super::UNIFORM),
                self.blocks(super::SHADER_STORAGE_BUFFER, SHADER_STORAGE_BLOCK, BUFFER_VARIABLE),
            ]
            .into_iter()
            .flatten()
            .collect(),
        })
    }

    /// `glGetProgramInterfaceiv`: the indices of the active resources of one kind.
    fn resources(&self, interface: Enum) -> std::ops::Range<u32> {
        let mut count = 0;
        self.object.gl.get_program_interface_iv(
            &self.object,
            interface,
            ACTIVE_RESOURCES,
            &mut count,
        );
        0..count.cast_unsigned()
    }

    /// `glGetProgramResourceName`.
    fn name_of(&self, interface: Enum, index: u32) -> String {
        let room = self.property(interface, index, NAME_LENGTH).cast_unsigned();
        let (mut name, mut length) = (vec![0; room as usize], 0);
        self.object.gl.get_program_resource_name(
            &self.object,
            interface,
            index,
            room,
            &mut length,
            &mut name,
        );
        String::from_utf8_lossy(&name[..length as usize]).into_owned()
    }

    fn plain_uniform(&self, index: u32) -> Option<PlainUniform> {
        let (gl, property) = (&self.object.gl, |which| self.property(super::UNIFORM, index, which));
        if property(BLOCK_INDEX) != -1 {
            return None;
        }
        let (name, kind) =
            (self.name_of(super::UNIFORM, index), Type::of(property(super::TYPE).cast_unsigned()));
        let elements = match name.strip_suffix("[0]") {
            Some(array) => (0..property(ARRAY_SIZE)).map(|i| format!("{array}[{i}]")).collect(),
            None => vec![name.clone()],
        };
        let locate = |element: &String| {
            Some(Location { raw: gl.get_uniform_location(&self.object, element)?, name: "yours" })
        };
        let locations: Vec<Location> = elements.iter().map_while(locate).collect();
        let read = |at: &Location| {
            let mut values = [0.0; 32];
            gl.get_uniform_fv(&self.object, at, &mut values);
            // Through text, so that the shader's 0.1 does not become 0.10000000149.
            values.into_iter().take(kind.count()).map(|x| x.to_string().parse().unwrap_or(0.0))
        };
        let initial = locations.iter().flat_map(read).collect();
        let name = name.trim_end_matches("[0]").to_owned();
        (!locations.is_empty()).then_some(PlainUniform { name, kind, initial, locations })
    }

    fn blocks(&self, target: Enum, blocks: Enum, variables: Enum) -> Vec<Block> {
        let block = |index: u32| {
            let binding = self.property(blocks, index, BUFFER_BINDING).cast_unsigned();
            Block { name: self.name_of(blocks, index), target, binding, members: Vec::new() }
        };
        let mut all: Vec<Block> = self.resources(blocks).map(block).collect();
        for index in self.resources(variables) {
            let property = |which: Enum| self.property(variables, index, which);
            let Some(block) = all.get_mut(property(BLOCK_INDEX).cast_unsigned() as usize) else {
                continue;
            };
            let name = self.name_of(variables, index);
            let outer =
                if variables == BUFFER_VARIABLE { property(TOP_LEVEL_ARRAY_STRIDE) } else { 0 };
            block.members.push(Member {
                name: name.trim_start_matches(&format!("{}.", block.name)).to_owned(),
                kind: Type::of(property(super::TYPE).cast_unsigned()),
                offset: property(OFFSET),
                length: property(ARRAY_SIZE),
                strides: [
                    property(ARRAY_STRIDE),
                    property(MATRIX_STRIDE),
                    property(IS_ROW_MAJOR),
                    outer,
                ],
            });
        }
        all.iter_mut().for_each(|block| block.members.sort_by_key(|member| member.offset));
        all
    }

    /// `glProgramUniform…` for each element of one of this program's uniforms.
    pub fn set(&self, uniform: &PlainUniform, numbers: &[f64]) {
        use Scalar::{Bool, Float, Int, Uint};
        let (gl, program) = (&self.object.gl, &self.object);
        for (at, numbers) in
            uniform.locations.iter().zip(numbers.chunks_exact(uniform.kind.count().max(1)))
        {
            let floats: Vec<f32> = numbers.iter().map(|&x| x as f32).collect();
            let (i, u) = (|k: usize| numbers[k] as i32, |k: usize| numbers[k] as u32);
            match (uniform.kind, &floats[..]) {
                (Type::Vector(Float | Bool, _), &[x]) => gl.program_uniform_1_f32(program, at, x),
                (Type::Vector(Float | Bool, _), &[x, y]) => {
                    gl.program_uniform_2_f32(program, at, x, y)
                }
                (Type::Vector(Float | Bool, _), &[x, y, z]) => {
                    gl.program_uniform_3_f32(program, at, x, y, z)
                }
                (Type::Vector(Float | Bool, _), &[x, y, z, w]) => {
                    gl.program_uniform_4_f32(program, at, x, y, z, w)
                }
                (Type::Vector(Int, 1), _) => gl.program_uniform_1_i32(program, at, i(0)),
                (Type::Vector(Int, 2), _) => gl.program_uniform_2_i32(program, at, i(0), i(1)),
                (Type::Vector(Int, 3), _) => {
                    gl.program_uniform_3_i32(program, at, i(0), i(1), i(2))
                }
                (Type::Vector(Int, 4), _) => {
                    gl.program_uniform_4_i32(program, at, i(0), i(1), i(2), i(3))
                }
                (Type::Vector(Uint, 1), _) => gl.program_uniform_1_u32(program, at, u(0)),
                (Type::Vector(Uint, 2), _) => gl.program_uniform_2_u32(program, at, u(0), u(1)),
                (Type::Vector(Uint, 3), _) => {
                    gl.program_uniform_3_u32(program, at, u(0), u(1), u(2))
                }
                (Type::Vector(Uint, 4), _) => {
                    gl.program_uniform_4_u32(program, at, u(0), u(1), u(2), u(3))
                }
                (Type::Matrix(2), _) => {
                    gl.program_uniform_matrix_2_f32_slice(program, at, false, &floats)
                }
                (Type::Matrix(3), _) => {
                    gl.program_uniform_matrix_3_f32_slice(program, at, false, &floats)
                }
                (Type::Matrix(4), _) => {
                    gl.program_uniform_matrix_4_f32_slice(program, at, false, &floats)
                }
                _ => {}
            }
        }
    }
}
