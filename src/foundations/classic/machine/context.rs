//! All that the machine holds, and the ways in which it issues commands.

use std::rc::Rc;

use anyhow::Result;
use glam::Mat4;

use super::assembly;
use super::capabilities::core_capabilities;
use super::command::Command;
use super::evaluators::Evaluators;
use super::lists::Lists;
use super::selection::Selection;
use super::state::{Material, State};
use super::vertex::Vertex;
use crate::gl::legacy::*;

#[derive(Default)]
pub struct Machine {
    pub state: State,
    pub commands: Vec<Command>,
    pub selection: Selection,
    /// Every pair of a front and a back material that the program has had. A vertex names its own.
    pub materials: Vec<[Material; 2]>,
    /// The first error since the program last asked.
    pub error: Option<Enum>,
    /// The kind of primitive and its vertices so far, between `glBegin` and `glEnd`.
    pub(super) open: Option<(Enum, Vec<Vertex>)>,
    /// What lies under the tops of the three stacks. The state holds the tops.
    pub(super) pushed_matrices: [Vec<Mat4>; 3],
    pub(super) pushed_attributes: Vec<(&'static [Enum], State)>,
    pub(super) lists: Lists,
    /// How many lists are running, one inside another.
    pub(super) list_depth: u32,
    pub(super) evaluators: Evaluators,
}

impl Machine {
    /// The material may change between two vertices of one draw, so it cannot be a uniform.
    pub(super) fn note_material(&mut self) {
        self.state.current.material = self.materials.len() as f32;
        self.materials.push(self.state.materials);
    }

    pub(super) fn draw(&mut self, kind: Enum, vertices: &[Vertex]) -> Result<()> {
        let primitives = assembly::primitives(kind, vertices.len())?;
        if self.selection.is_on {
            self.selection.test(&self.state, vertices, &primitives);
        } else {
            let state = Rc::new(self.state.clone());
            let batches = assembly::batches(&state, kind, vertices, &primitives);
            batches.for_each(|batch| self.write(Command::Draw(state.clone(), batch)));
        }
        Ok(())
    }

    /// Issues a command that changes the window's pixels.
    pub(super) fn write(&mut self, command: Command) {
        if self.state.is_indexed && self.state.index_mask != u8::MAX {
            self.commands.push(Command::Masked(self.state.index_mask, Box::new(command)));
            self.restore_core_state();
        } else {
            self.commands.push(command);
        }
    }

    pub(super) fn choose_buffers(&mut self) {
        self.commands.push(Command::ChooseBuffers(self.state.draw_buffers, self.state.read_buffer));
    }

    /// Tells the driver again all the state that the core profile still has.
    pub(super) fn restore_core_state(&mut self) {
        let switch = |name| if self.state.is_enabled(name) { Enable(name) } else { Disable(name) };
        let calls = core_capabilities().map(switch).chain(self.state.core_calls.clone());
        self.commands.push(Command::Restore(calls.collect()));
    }
}
