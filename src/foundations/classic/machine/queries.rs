//! What a program may ask. The machine answers from its own state, and never asks the driver.

use anyhow::{Context, Result, bail};
use glam::Vec4;

use super::capabilities::group_of_capability;
use super::command::Answer::{self, Name, Numbers};
use super::command::Command;
use super::context::Machine;
use super::matrices;
use super::state::{COMPARISONS, FOG_MODES, LIGHTS, index_in};
use crate::gl::legacy::*;

fn one(number: impl Into<f64>) -> Answer {
    Numbers(vec![number.into() as f32])
}

/// The first so many components.
fn first(count: usize, vector: Vec4) -> Answer {
    Numbers(vector.to_array()[..count].to_vec())
}

/// The value, if this call is the one that sets it.
fn set_by(call: &Call, name: Enum) -> Option<Answer> {
    Some(match (name, call) {
        (VIEWPORT, &Viewport(x, y, width, height))
        | (SCISSOR_BOX, &Scissor(x, y, width, height)) => {
            Numbers([x, y, width, height].map(|n| n as f32).into())
        }
        (DEPTH_RANGE, &DepthRange(near, far)) => Numbers(vec![near as f32, far as f32]),
        (COLOR_CLEAR_VALUE, &ClearColor(r, g, b, a)) => Numbers(vec![r, g, b, a]),
        (COLOR_WRITEMASK, &ColorMask(r, g, b, a)) => Numbers([r, g, b, a].map(f32::from).into()),
        (DEPTH_CLEAR_VALUE, &ClearDepth(depth)) => one(depth),
        (DEPTH_WRITEMASK, &DepthMask(writes)) => one(writes),
        (STENCIL_CLEAR_VALUE, &ClearStencil(value)) | (STENCIL_REF, &StencilFunc(_, value, _)) => {
            one(value)
        }
        (FRONT_FACE, &FrontFace(value))
        | (CULL_FACE_MODE, &CullFace(value))
        | (BLEND_SRC, &BlendFunc(value, _))
        | (BLEND_DST, &BlendFunc(_, value))
        | (LOGIC_OP_MODE, &LogicOp(value))
        | (DEPTH_FUNC, &DepthFunc(value))
        | (STENCIL_FUNC, &StencilFunc(value, ..))
        | (STENCIL_FAIL, &StencilOp(value, ..)) => Name(value),
        _ => return None,
    })
}

impl Machine {
    pub(super) fn query_call(&mut self, call: &Call) -> Result<bool> {
        let answer = match *call {
            GetError() => Name(self.error.take().unwrap_or(NO_ERROR)),
            IsEnabled(name) if group_of_capability(name).is_none() => bail!(INVALID_ENUM),
            IsEnabled(name) | GetFloatv(name) => self.value(name).context(INVALID_ENUM)?,
            GetLightfv(light, name) => self.light_value(light, name)?,
            GetMaterialfv(face, name) => self.material_value(face, name)?,
            GenLists(count) => one(self.lists.reserve(count)?),
            IsList(number) => one(self.lists.get(number).is_some()),
            _ => return Ok(false),
        };
        self.commands.push(Command::Answer(answer));
        Ok(true)
    }

    fn value(&self, name: Enum) -> Option<Answer> {
        let (state, current) = (&self.state, &self.state.current);
        let matrix = |stack: usize| Numbers(state.matrices[stack].to_cols_array().into());
        let depth = |stack: usize| one(self.pushed_matrices[stack].len() as u32 + 1);
        Some(match name {
            CURRENT_COLOR => first(4, current.colour),
            CURRENT_INDEX => one(current.index),
            CURRENT_NORMAL => first(3, current.normal),
            CURRENT_TEXTURE_COORDS => first(4, current.coordinates),
            CURRENT_RASTER_COLOR => first(4, state.raster_colour),
            CURRENT_RASTER_POSITION_VALID => one(state.raster_position.is_some()),
            EDGE_FLAG => one(current.edge_flag),
            POINT_SIZE => one(state.point_size),
            LINE_WIDTH => one(state.line_width),
            LINE_STIPPLE_REPEAT => one(state.line_stipple.0),
            LINE_STIPPLE_PATTERN => one(state.line_stipple.1),
            POLYGON_MODE => Numbers(state.polygon_modes.map(Enum::number).into()),
            SHADE_MODEL => Name(if state.is_flat { FLAT } else { SMOOTH }),
            MATRIX_MODE => Name(matrices::NAMES[state.matrix_mode]),
            MODELVIEW_MATRIX => matrix(0),
            PROJECTION_MATRIX => matrix(1),
            TEXTURE_MATRIX => matrix(2),
            MODELVIEW_STACK_DEPTH => depth(0),
            PROJECTION_STACK_DEPTH => depth(1),
            TEXTURE_STACK_DEPTH => depth(2),
            ATTRIB_STACK_DEPTH => one(self.pushed_attributes.len() as u32),
            LIST_BASE => one(state.list_base),
            LIGHT_MODEL_AMBIENT => first(4, state.scene_ambient),
            LIGHT_MODEL_LOCAL_VIEWER => one(state.has_local_viewer),
            LIGHT_MODEL_TWO_SIDE => one(state.is_two_sided),
            FOG_MODE => Name(FOG_MODES[state.fog_mode as usize - 1]),
            FOG_DENSITY => one(state.fog.x),
            FOG_START => one(state.fog.y),
            FOG_END => one(state.fog.z),
            FOG_COLOR => first(4, state.fog_colour),
            ALPHA_TEST_FUNC => Name(COMPARISONS[state.alpha_test.0 as usize]),
            ALPHA_TEST_REF => one(state.alpha_test.1),
            UNPACK_ALIGNMENT => one(state.unpack_alignment as u32),
            PACK_ALIGNMENT => one(state.pack_alignment as u32),
            MAP1_GRID_SEGMENTS => one(state.grids[0].0),
            _ if group_of_capability(name).is_some() => one(state.is_enabled(name)),
            _ => state.core_calls.iter().find_map(|call| set_by(call, name))?,
        })
    }

    /// Positions and directions come back in eye space.
    fn light_value(&self, light: Enum, name: Enum) -> Result<Answer> {
        let light = &self.state.lights[index_in(&LIGHTS, light)?];
        Ok(match name {
            AMBIENT => first(4, light.ambient),
            DIFFUSE => first(4, light.diffuse),
            SPECULAR => first(4, light.specular),
            POSITION => first(4, light.position),
            SPOT_DIRECTION => first(3, light.spot),
            SPOT_CUTOFF => one(light.spot.w),
            CONSTANT_ATTENUATION => one(light.attenuation.x),
            LINEAR_ATTENUATION => one(light.attenuation.y),
            QUADRATIC_ATTENUATION => one(light.attenuation.z),
            SPOT_EXPONENT => one(light.attenuation.w),
            _ => bail!(INVALID_ENUM),
        })
    }

    fn material_value(&self, face: Enum, name: Enum) -> Result<Answer> {
        let material = &self.state.materials[index_in(&[FRONT, BACK], face)?];
        Ok(match name {
            AMBIENT => first(4, material.ambient),
            DIFFUSE => first(4, material.diffuse),
            SPECULAR => first(4, material.specular),
            EMISSION => first(4, material.emission),
            SHININESS => first(1, material.shininess),
            _ => bail!(INVALID_ENUM),
        })
    }
}
