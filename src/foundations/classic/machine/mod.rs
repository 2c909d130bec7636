//! The state machine of OpenGL 1.x. It reads old calls and lists the [`Work`] that they leave for
//! the core profile. It touches no OpenGL itself.
//!
//! A wrong call fails with one of OpenGL's error constants. That sets the error flag, the call does
//! nothing, and the program goes on. Only what would crash a C program, such as an array that is
//! too short, stops the machine.

mod assembly;
mod attributes;
mod buffers;
mod evaluators;
mod kept;
mod lists;
mod matrices;
mod pixels;
mod queries;
mod raster;
mod selection;
mod state;
mod textures;

use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glam::{IVec2, Vec4};

use crate::gl::legacy::*;

pub use assembly::{Batch, Figure, Vertex};
pub use kept::{defaults, switched_off};
pub use pixels::{Layout, Palette, Picture};
pub use queries::Answer;
pub use raster::{Paste, Source};
pub use selection::Selection;
pub use state::{CLIP_PLANES, GENERATORS, LIGHTS, Light, Material, State, index_in};
pub use textures::Texturing;

pub enum Work {
    /// A call that the core profile understands as it is.
    Forward(Call),
    /// The same, to put back the state that was saved, or that other work had to change.
    Restore(Vec<Call>),
    Draw(Rc<State>, Batch),
    /// One level of the 1D texture (0) or of the 2D one (1).
    Upload {
        slot: usize,
        level: u32,
        picture: Picture,
        /// Without alpha, the border colour has none either.
        format: Enum,
    },
    Paste(Paste),
    /// `glReadPixels` from this corner.
    Read(IVec2, Layout),
    Answer(Answer),
    Accumulate(Enum, f32),
    /// Where colours go, and where they are read from.
    Choose(&'static [ColourBuffer], ColourBuffer),
    Swap,
    /// Work on colour indices that may change only these bits of them.
    Masked(u8, Box<Work>),
}

#[derive(Default)]
pub struct Machine {
    pub state: State,
    pub work: Vec<Work>,
    pub selection: Selection,
    pub palette: Rc<Palette>,
    /// Every pair of a front and a back material that the program has had. A vertex names its own.
    pub materials: Vec<[Material; 2]>,
    /// The first error since the program last asked.
    pub error: Option<Enum>,
    /// The attributes that the next vertex will capture.
    current: Vertex,
    /// The kind of primitive and its vertices so far, between `glBegin` and `glEnd`.
    open: Option<(Enum, Vec<Vertex>)>,
    /// The latest call of each kind that sets state which the core profile still has.
    kept: Vec<Call>,
    saved: Vec<attributes::Saved>,
    buffers: buffers::Buffers,
    raster: raster::Raster,
    alignments: pixels::Alignments,
    stacks: matrices::Stacks,
    lists: lists::Lists,
    evaluators: evaluators::Evaluators,
}

impl Machine {
    /// Runs a program in a square window.
    pub fn run(calls: &[Call], side: u32) -> Result<Self> {
        let mut machine = Self { kept: defaults(side), ..Self::default() };
        machine.state.viewport = Vec4::new(0.0, 0.0, side as f32, side as f32);
        machine.note_material();
        calls.iter().try_for_each(|call| machine.submit(call))?;
        ensure!(machine.open.is_none(), "glBegin has no glEnd");
        Ok(machine)
    }

    fn execute(&mut self, call: &Call) -> Result<()> {
        let Err(failure) = self.attempt(call) else { return Ok(()) };
        let Some(&error) = failure.downcast_ref::<Enum>() else {
            return Err(failure.context(call.to_string()));
        };
        self.error.get_or_insert(error);
        self.work.extend(call.is_query().then_some(Work::Answer(Answer::Numbers(Vec::new()))));
        Ok(())
    }

    fn attempt(&mut self, call: &Call) -> Result<()> {
        if self.vertex_call(call)? || self.list_running_call(call)? {
            return Ok(());
        }
        ensure!(self.open.is_none(), INVALID_OPERATION);
        if let Begin(kind) = *call {
            assembly::primitives(kind, 0)?;
            self.open = Some((kind, Vec::new()));
            return Ok(());
        }
        let is_known = self.kept_call(call)?
            || self.state.set(call)?
            || self.matrix_call(call)?
            || self.list_call(call)?
            || self.attribute_call(call)?
            || self.query_call(call)?
            || self.buffer_call(call)?
            || self.raster_call(call)?
            || self.texture_call(call)?
            || self.evaluator_call(call)?
            || self.selection.call(call)?;
        ensure!(is_known, INVALID_ENUM);
        Ok(())
    }

    /// The calls that may come between `glBegin` and `glEnd`. Like the other `…_call`s, it returns
    /// whether the call was one of its own.
    fn vertex_call(&mut self, call: &Call) -> Result<bool> {
        let current = &mut self.current;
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
            Materialf(face, SHININESS, value) => {
                self.set_material(face, SHININESS, value * Vec4::X)?
            }
            Vertex2i(x, y) => self.emit(self.current.at(Vec4::new(x as f32, y as f32, 0.0, 1.0))),
            Vertex4f(x, y, z, w) => self.emit(self.current.at(Vec4::new(x, y, z, w))),
            Vertex2f(x, y) => self.emit(self.current.at(Vec4::new(x, y, 0.0, 1.0))),
            Vertex3f(x, y, z) => self.emit(self.current.at(Vec4::new(x, y, z, 1.0))),
            EvalCoord1f(u) => self.evaluate(u, None).into_iter().for_each(|v| self.emit(v)),
            EvalCoord2f(u, v) => self.evaluate(u, Some(v)).into_iter().for_each(|v| self.emit(v)),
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

    /// The material may change between two vertices of one draw, so it cannot be a uniform.
    fn note_material(&mut self) {
        self.current.material = self.materials.len() as f32;
        self.materials.push(self.state.materials);
    }

    fn emit(&mut self, vertex: Vertex) {
        if let Some((_, vertices)) = &mut self.open {
            vertices.push(vertex);
        }
    }

    fn draw(&mut self, kind: Enum, vertices: &[Vertex]) -> Result<()> {
        let primitives = assembly::primitives(kind, vertices.len())?;
        if self.selection.is_on {
            self.selection.test(&self.state, vertices, &primitives);
        } else {
            let state = Rc::new(self.state.clone());
            let batches = assembly::batches(&state, kind, vertices, &primitives);
            batches.for_each(|batch| self.write(Work::Draw(state.clone(), batch)));
        }
        Ok(())
    }
}

/// Three signed integers of so many bits, as shares from −1 to 1.
fn signed(integers: [i16; 3], bits: u32) -> Vec4 {
    let [x, y, z] = integers.map(|integer| pixels::share(integer.into(), bits, true));
    Vec4::new(x, y, z, 0.0)
}
