//! The state machine of OpenGL 1.x. It reads old calls and lists the [`Command`]s that they leave
//! for the core profile. It touches no OpenGL itself. Read `state`, `command` and `context` first.
//!
//! A wrong call fails with one of OpenGL's error constants. That sets the error flag, the call does
//! nothing, and the program goes on. Only what would crash a C program, such as an array that is
//! too short, stops the machine.

mod assembly;
mod attributes;
mod buffers;
mod capabilities;
mod command;
mod context;
mod core_state;
mod evaluators;
mod lists;
mod matrices;
mod pixels;
mod queries;
mod raster;
mod selection;
mod state;
mod textures;
mod vertex;

use anyhow::{Context, Result, ensure};
use glam::Vec4;

use crate::gl::legacy::*;

pub use assembly::{Batch, Topology};
pub use capabilities::switched_off;
pub use command::{Answer, Command, PixelRect, Source, TexImage};
pub use context::Machine;
pub use core_state::defaults;
pub use pixels::{PIXEL_MAPS, Palette, Picture, PixelLayout};
pub use selection::Selection;
use state::index_in;
pub use state::{CLIP_PLANES, GENERATORS, LIGHTS, Light, NO_ALPHA_TEST, State, TEXTURE_TARGETS};

/// Lists that are nested deeper than this do nothing, so a list may call itself.
const MAX_LIST_NESTING: u32 = 64;

impl Machine {
    /// Runs a program in a square window.
    pub fn run(calls: &[Call], side: u32) -> Result<Self> {
        let mut machine = Self::default();
        machine.state.core_calls = defaults(side);
        machine.state.viewport = Vec4::new(0.0, 0.0, side as f32, side as f32);
        machine.note_material();
        calls.iter().try_for_each(|call| machine.submit(call))?;
        ensure!(machine.open.is_none(), "glBegin has no glEnd");
        Ok(machine)
    }

    /// Records a call in a list, executes it, or both.
    fn submit(&mut self, call: &Call) -> Result<()> {
        match call {
            Routine(_, calls) => calls.iter().try_for_each(|call| self.submit(call)),
            _ if self.lists.record(call) => self.execute(call),
            _ => Ok(()),
        }
    }

    /// Turns an OpenGL error into the error flag.
    fn execute(&mut self, call: &Call) -> Result<()> {
        let Err(failure) = self.attempt(call) else { return Ok(()) };
        let Some(&error) = failure.downcast_ref::<Enum>() else {
            return Err(failure.context(call.to_string()));
        };
        self.error.get_or_insert(error);
        self.commands
            .extend(call.is_query().then_some(Command::Answer(Answer::Numbers(Vec::new()))));
        Ok(())
    }

    fn attempt(&mut self, call: &Call) -> Result<()> {
        if self.vertex_call(call)? {
            return Ok(());
        }
        ensure!(self.open.is_none(), INVALID_OPERATION);
        let is_known = self.drawing_call(call)?
            || self.core_call(call)?
            || self.state.set(call)?
            || self.matrix_call(call)?
            || self.lists.call(call)?
            || self.attribute_call(call)?
            || self.query_call(call)?
            || self.buffer_call(call)?
            || self.raster_call(call)?
            || self.texture_call(call)?
            || self.evaluators.call(&mut self.state, call)?
            || self.selection.call(call)?;
        ensure!(is_known, INVALID_ENUM);
        Ok(())
    }

    /// The calls that may come between `glBegin` and `glEnd`. Like the other `…_call`s, it returns
    /// whether the call was one of its own.
    fn vertex_call(&mut self, call: &Call) -> Result<bool> {
        let current = &mut self.state.current;
        match *call {
            Color3f(r, g, b) => current.colour = Vec4::new(r, g, b, 1.0),
            Color4f(r, g, b, a) => current.colour = Vec4::new(r, g, b, a),
            Color3ub(r, g, b) => current.colour = Vec4::from([r, g, b, 255].map(f32::from)) / 255.0,
            Color3s(r, g, b) => current.colour = signed([r, g, b], 16).with_w(1.0),
            Color4fv(colour) => current.colour = colour.into(),
            Indexf(index) => current.index = index,
            Normal3f(x, y, z) => current.normal = Vec4::new(x, y, z, 0.0),
            Normal3b(x, y, z) => current.normal = signed([x, y, z].map(i16::from), 8),
            TexCoord2f(s, t) => current.coordinates = Vec4::new(s, t, 0.0, 1.0),
            TexCoord4f(s, t, r, q) => current.coordinates = Vec4::new(s, t, r, q),
            EdgeFlag(is_edge) => current.edge_flag = is_edge.into(),
            Materialfv(face, name, value) => self.set_material(face, name, value.into())?,
            Materialf(face, SHININESS, x) => self.set_material(face, SHININESS, x * Vec4::X)?,
            Vertex2i(x, y) => self.vertex([x as f32, y as f32, 0.0, 1.0]),
            Vertex2f(x, y) => self.vertex([x, y, 0.0, 1.0]),
            Vertex3f(x, y, z) => self.vertex([x, y, z, 1.0]),
            Vertex4f(x, y, z, w) => self.vertex([x, y, z, w]),
            EvalCoord1f(u) => self.eval_coord(u, None),
            EvalCoord2f(u, v) => self.eval_coord(u, Some(v)),
            CallList(number) => self.run_list(number)?,
            CallLists(count, UNSIGNED_BYTE, ref offsets) => {
                ensure!(count >= 0, INVALID_VALUE);
                let base = self.state.list_base;
                for &offset in offsets.get(..count as usize).context("the array is too short")? {
                    self.run_list(base.wrapping_add(offset.into()))?;
                }
            }
            End() => {
                let (kind, vertices) = self.open.take().context(INVALID_OPERATION)?;
                self.draw(kind, &vertices)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn set_material(&mut self, face: Enum, name: Enum, value: Vec4) -> Result<()> {
        self.state.set_material(face, name, value)?;
        self.note_material();
        Ok(())
    }

    fn vertex(&mut self, position: [f32; 4]) {
        if let Some((_, vertices)) = &mut self.open {
            vertices.push(self.state.current.at(position.into()));
        }
    }

    fn eval_coord(&mut self, u: f32, v: Option<f32>) {
        if let Some((_, vertices)) = &mut self.open {
            vertices.extend(self.evaluators.evaluate(&self.state, u, v));
        }
    }

    fn run_list(&mut self, number: u32) -> Result<()> {
        if let Some(calls) = self.lists.get(number).filter(|_| self.list_depth < MAX_LIST_NESTING) {
            self.list_depth += 1;
            calls.iter().try_for_each(|call| self.execute(call))?;
            self.list_depth -= 1;
        }
        Ok(())
    }

    fn drawing_call(&mut self, call: &Call) -> Result<bool> {
        match *call {
            Begin(kind) => {
                assembly::primitives(kind, 0)?;
                self.open = Some((kind, Vec::new()));
            }
            EvalMesh1(mode, first, last) => {
                let kind = [POINTS, LINE_STRIP][index_in(&[POINT, LINE], mode)?];
                self.draw(kind, &self.evaluators.curve(&self.state, first..=last))?;
            }
            EvalMesh2(mode, i1, i2, j1, j2) => {
                let kind = [POINTS, LINES, TRIANGLES][index_in(&[POINT, LINE, FILL], mode)?];
                self.draw(kind, &self.evaluators.mesh(&self.state, mode, [i1, i2, j1, j2]))?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// Three signed integers of so many bits, scaled to run from −1 to 1.
fn signed(integers: [i16; 3], bits: u32) -> Vec4 {
    let [x, y, z] = integers.map(|integer| pixels::normalised(integer.into(), bits, true));
    Vec4::new(x, y, z, 0.0)
}
