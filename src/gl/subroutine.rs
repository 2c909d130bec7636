//! Shader subroutines: choosing, between draws, which function a shader calls.

use std::ffi::{CStr, c_char};

use anyhow::{Result, ensure};

use super::calls::{by_address, lower, through_glow};
use super::constants::constants;
use super::trace::arguments;
use super::{Enum, Gl};

/// The list of functions for a stage that has one subroutine uniform.
pub struct OnlyIndex(u32);

lower! { [] &OnlyIndex => *const u32, |x| &x.0; }
arguments! { [] &OnlyIndex, |x| format!("{{{}}}", x.0); }

constants! { CURRENT_PROGRAM }

through_glow! {
    glGetIntegerv = get_parameter_i32(name: Enum) -> i32;
}

by_address! {
    glGetSubroutineUniformLocation = get_subroutine_uniform_location(
        program: u32 => u32, stage: Enum => u32, name: &CStr => *const c_char) -> i32;
    glGetSubroutineIndex = get_subroutine_index(
        program: u32 => u32, stage: Enum => u32, name: &CStr => *const c_char) -> u32;
    glUniformSubroutinesuiv = uniform_subroutines(
        stage: Enum => u32, count: u32 => i32, indices: &OnlyIndex => *const u32);
}

impl Gl {
    /// `glUniformSubroutinesuiv`, for a stage of the program in use that has one subroutine
    /// uniform. The choice lasts only until the next `glUseProgram`. As with a plain uniform, it
    /// is no error if the shader lacks it.
    pub fn choose_subroutine(&self, stage: Enum, uniform: &CStr, function: &CStr) -> Result<()> {
        let program = self.get_parameter_i32(CURRENT_PROGRAM).cast_unsigned();
        if self.get_subroutine_uniform_location(program, stage, uniform) < 0 {
            return Ok(());
        }
        let index = self.get_subroutine_index(program, stage, function);
        ensure!(index != glow::INVALID_INDEX, "the shader has no subroutine {function:?}");
        self.uniform_subroutines(stage, 1, &OnlyIndex(index));
        Ok(())
    }
}
