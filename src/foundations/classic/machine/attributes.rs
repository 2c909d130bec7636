//! `glPushAttrib`: a stack of copies of the whole state, from which a pop takes the chosen groups.

use anyhow::{Context, Result, ensure};

use super::capabilities::CAPABILITIES;
use super::context::Machine;
use super::state::State;
use crate::gl::legacy::*;

/// The depth that OpenGL promises.
const MAX_DEPTH: usize = 16;

fn group_of_core_call(call: &Call) -> Enum {
    match call {
        Viewport(..) | DepthRange(..) => VIEWPORT_BIT,
        Scissor(..) => SCISSOR_BIT,
        FrontFace(_) | CullFace(_) => POLYGON_BIT,
        ClearDepth(_) | DepthFunc(_) | DepthMask(_) => DEPTH_BUFFER_BIT,
        ClearStencil(_) | StencilFunc(..) | StencilMask(_) | StencilOp(..) => STENCIL_BUFFER_BIT,
        _ => COLOR_BUFFER_BIT,
    }
}

impl Machine {
    pub(super) fn attribute_call(&mut self, call: &Call) -> Result<bool> {
        match *call {
            PushAttrib(groups) => {
                ensure!(self.pushed_attributes.len() < MAX_DEPTH, STACK_OVERFLOW);
                self.pushed_attributes.push((groups, self.state.clone()));
            }
            PopAttrib() => {
                let (groups, saved) = self.pushed_attributes.pop().context(STACK_UNDERFLOW)?;
                let chosen = (self.state.draw_buffers, self.state.read_buffer);
                restore(&mut self.state, &saved, groups)?;
                self.note_material();
                if chosen != (self.state.draw_buffers, self.state.read_buffer) {
                    self.choose_buffers();
                }
                self.restore_core_state();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

fn restore(state: &mut State, saved: &State, groups: &[Enum]) -> Result<()> {
    let is_saved = |group| groups.contains(&group) || groups.contains(&ALL_ATTRIB_BITS);
    /// Copies the fields that are listed after each saved group.
    macro_rules! copy {
        ($($group:ident: $($field:ident),+;)*) => {$(
            if is_saved($group) {
                $(state.$field.clone_from(&saved.$field);)+
            }
        )*};
    }
    copy! {
        CURRENT_BIT: current, raster_position, raster_colour;
        POINT_BIT: point_size;
        LINE_BIT: line_width, line_stipple;
        POLYGON_BIT: polygon_modes;
        POLYGON_STIPPLE_BIT: stipple_rows;
        PIXEL_MODE_BIT: read_buffer;
        LIGHTING_BIT: lights, materials, scene_ambient, is_flat, has_local_viewer, is_two_sided;
        FOG_BIT: fog_mode, fog, fog_colour;
        TRANSFORM_BIT: clip_planes, matrix_mode;
        COLOR_BUFFER_BIT: alpha_test, draw_buffers, index_mask;
        HINT_BIT: fastest_hints;
        EVAL_BIT: grids;
        LIST_BIT: list_base;
        TEXTURE_BIT: texturing;
    }
    for (group, names) in CAPABILITIES {
        for &name in names.iter().filter(|_| is_saved(group) || is_saved(ENABLE_BIT)) {
            state.switch(name, saved.is_enabled(name));
        }
    }
    for (index, call) in saved.core_calls.iter().enumerate() {
        if is_saved(group_of_core_call(call)) {
            state.core_calls[index] = call.clone();
            state.set(call)?;
        }
    }
    Ok(())
}
