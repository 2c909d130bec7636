//! `glPushAttrib`: a stack of copies of the whole state, from which a pop takes the chosen groups.

use anyhow::{Context, Result, ensure};

use super::buffers::Buffers;
use super::evaluators::{self, Grids};
use super::raster::Raster;
use super::{CLIP_PLANES, GENERATORS, LIGHTS, Machine, State, Vertex};
use crate::gl::legacy::*;

/// The depth that OpenGL promises.
const DEEPEST: usize = 16;

/// Every capability, by the group that saves it. `GL_ENABLE_BIT` saves them all.
const CAPABILITIES: [(Enum, &[Enum]); 16] = [
    (POINT_BIT, &[POINT_SMOOTH]),
    (LINE_BIT, &[LINE_SMOOTH, LINE_STIPPLE]),
    (POLYGON_BIT, &[CULL_FACE, POLYGON_SMOOTH, POLYGON_STIPPLE]),
    (LIGHTING_BIT, &[LIGHTING]),
    (LIGHTING_BIT, &LIGHTS),
    (FOG_BIT, &[FOG]),
    (DEPTH_BUFFER_BIT, &[DEPTH_TEST]),
    (STENCIL_BUFFER_BIT, &[STENCIL_TEST]),
    (TRANSFORM_BIT, &[NORMALIZE]),
    (TRANSFORM_BIT, &CLIP_PLANES),
    (COLOR_BUFFER_BIT, &[ALPHA_TEST, BLEND, DITHER, COLOR_LOGIC_OP]),
    (EVAL_BIT, &[AUTO_NORMAL]),
    (EVAL_BIT, evaluators::TARGETS.as_flattened()),
    (TEXTURE_BIT, &[TEXTURE_1D, TEXTURE_2D]),
    (TEXTURE_BIT, &GENERATORS),
    (SCISSOR_BIT, &[SCISSOR_TEST]),
];

pub fn group_of_capability(name: Enum) -> Option<Enum> {
    CAPABILITIES.iter().find(|(_, names)| names.contains(&name)).map(|&(group, _)| group)
}

fn group_of_kept_call(call: &Call) -> Enum {
    match call {
        Viewport(..) | DepthRange(..) => VIEWPORT_BIT,
        Scissor(..) => SCISSOR_BIT,
        FrontFace(_) | CullFace(_) => POLYGON_BIT,
        ClearDepth(_) | DepthFunc(_) | DepthMask(_) => DEPTH_BUFFER_BIT,
        ClearStencil(_) | StencilFunc(..) | StencilMask(_) | StencilOp(..) => STENCIL_BUFFER_BIT,
        _ => COLOR_BUFFER_BIT,
    }
}

pub struct Saved {
    groups: &'static [Enum],
    state: State,
    kept: Vec<Call>,
    current: Vertex,
    raster: Raster,
    buffers: Buffers,
    grids: Grids,
    chosen_stack: usize,
    list_base: u32,
}

impl Saved {
    fn has(&self, group: Enum) -> bool {
        self.groups.contains(&group) || self.groups.contains(&ALL_ATTRIB_BITS)
    }
}

impl Machine {
    pub(super) fn attribute_call(&mut self, call: &Call) -> Result<bool> {
        match *call {
            PushAttrib(groups) => {
                ensure!(self.saved.len() < DEEPEST, STACK_OVERFLOW);
                self.saved.push(Saved {
                    groups,
                    state: self.state.clone(),
                    kept: self.kept.clone(),
                    current: self.current,
                    raster: self.raster,
                    buffers: self.buffers,
                    grids: self.evaluators.grids,
                    chosen_stack: self.stacks.chosen,
                    list_base: self.lists.base,
                });
            }
            PopAttrib() => {
                let saved = self.saved.pop().context(STACK_UNDERFLOW)?;
                let chosen = (self.buffers.drawn, self.buffers.read);
                self.restore_values(&saved);
                self.restore_switches_and_kept_state(&saved)?;
                self.note_material();
                if chosen != (self.buffers.drawn, self.buffers.read) {
                    self.choose_buffers();
                }
                self.restate();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn restore_values(&mut self, saved: &Saved) {
        /// Copies the fields that are listed after each saved group.
        macro_rules! restore {
            ($($group:ident: $($($field:ident).+),+;)*) => {$(
                if saved.has($group) {
                    $(self.$($field).+.clone_from(&saved.$($field).+);)+
                }
            )*};
        }
        restore! {
            CURRENT_BIT: current, raster;
            POINT_BIT: state.point_size;
            LINE_BIT: state.line_width, state.line_stipple;
            POLYGON_BIT: state.polygon_modes;
            POLYGON_STIPPLE_BIT: state.stipple_rows;
            PIXEL_MODE_BIT: buffers.read;
            LIGHTING_BIT: state.lights, state.materials, state.scene_ambient, state.is_flat,
                state.has_local_viewer, state.is_two_sided;
            FOG_BIT: state.fog_mode, state.fog, state.fog_colour;
            TRANSFORM_BIT: state.clip_planes;
            COLOR_BUFFER_BIT: state.alpha_test, buffers.drawn, buffers.index_mask;
            HINT_BIT: state.hurried;
            TEXTURE_BIT: state.texturing;
        }
        if saved.has(TRANSFORM_BIT) {
            self.stacks.chosen = saved.chosen_stack;
        }
        if saved.has(EVAL_BIT) {
            self.evaluators.grids = saved.grids;
        }
        if saved.has(LIST_BIT) {
            self.lists.base = saved.list_base;
        }
    }

    fn restore_switches_and_kept_state(&mut self, saved: &Saved) -> Result<()> {
        for (group, names) in CAPABILITIES {
            for &name in names.iter().filter(|_| saved.has(group) || saved.has(ENABLE_BIT)) {
                self.state.switch(name, saved.state.is_enabled(name));
            }
        }
        for (latest, call) in self.kept.iter_mut().zip(&saved.kept) {
            if saved.has(group_of_kept_call(call)) {
                latest.clone_from(call);
                self.state.set(call)?;
            }
        }
        Ok(())
    }
}
