//! The one way to keep a result from frame to frame.
//!
//! A result is kept until its inputs change, or a shader that may have had a part in it is edited.
//! Data flows only forwards in a frame, so those are the shaders of every program that the frame
//! has used by the time that the result is made. Editing a later pass's shader costs nothing.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use glam::{UVec2, Vec3};

use super::viewer::{DRAFT, MSAA, ROLL};
use super::{Frame, PIPELINE, Pipeline, Settings, Stages};

/// How much is kept. Each level includes those before it.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Kept {
    /// For tests: every result is made again each time that it is asked for.
    #[cfg_attr(not(test), expect(dead_code))]
    Nothing,
    /// Allocations, and work that takes seconds. A trace keeps only these, to show all the passes.
    #[default]
    Precomputed,
    /// Passes that the book too draws only when something has changed. `pipeline=plain` stops here.
    RarePasses,
    /// Passes that the book draws in every frame.
    AllPasses,
}

/// A value of type `T`, and the inputs that it was made from. A pass that fills a buffer which is
/// kept elsewhere has no value.
pub struct Cache<Inputs, T = ()> {
    level: Kept,
    entry: Option<Entry<Inputs, T>>,
    revision: u64,
}

struct Entry<Inputs, T> {
    inputs: Inputs,
    value: T,
    programs: BTreeSet<&'static Stages>,
    /// How many shader edits there had been when the value was made.
    edits: u64,
}

impl<Inputs: PartialEq, T> Default for Cache<Inputs, T> {
    fn default() -> Self {
        Self::new(Kept::default())
    }
}

impl<Inputs: PartialEq, T> Cache<Inputs, T> {
    /// A cache that works while the host keeps at least so much.
    pub fn new(level: Kept) -> Self {
        Self { level, entry: None, revision: 0 }
    }

    /// The value for these inputs. `make` runs only if the one that is kept is out of date.
    pub fn get(
        &mut self,
        frame: &Frame,
        inputs: Inputs,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<&mut T> {
        let is_valid = |old: &Entry<Inputs, T>| {
            let shaders = frame.host.programs.borrow();
            let is_edited = old.programs.iter().any(|used| shaders.last_edit_of(used) > old.edits);
            self.level <= frame.keeps() && old.inputs == inputs && !is_edited
        };
        // The old value is freed before the new one is made: it may take hundreds of megabytes.
        if let Some(old) = self.entry.take().filter(is_valid) {
            frame.programs_used.borrow_mut().extend(&old.programs);
            return Ok(&mut self.entry.insert(old).value);
        }
        self.revision += 1;
        let (mut programs, edits) = (BTreeSet::new(), frame.host.programs.borrow().edits);
        let value = noting_programs(frame, &mut programs, make)?;
        Ok(&mut self.entry.insert(Entry { inputs, value, programs, edits }).value)
    }

    /// For work that is done in pieces: adds to the value that [`get`](Self::get) has just given.
    /// If `work` fails, the next `get` starts afresh.
    pub fn add_to(
        &mut self,
        frame: &Frame,
        work: impl FnOnce(&mut T) -> Result<()>,
    ) -> Result<&mut T> {
        let mut entry = self.entry.take().context("the work was never started")?;
        noting_programs(frame, &mut entry.programs, || work(&mut entry.value))?;
        Ok(&mut self.entry.insert(entry).value)
    }

    /// The value that was last asked for.
    pub fn value(&self) -> Option<&T> {
        self.entry.as_ref().map(|entry| &entry.value)
    }

    /// Counts the values made so far. A result that is made from this one has it among its inputs.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn clear(&mut self) {
        self.entry = None;
    }
}

/// Runs `work`. If that uses any program, it may also read what the frame's earlier ones wrote.
fn noting_programs<R>(
    frame: &Frame,
    programs: &mut BTreeSet<&'static Stages>,
    work: impl FnOnce() -> R,
) -> R {
    let before = frame.programs_used.borrow().len();
    let result = work();
    let used = frame.programs_used.borrow();
    if used.len() > before {
        programs.extend(used.iter().copied());
    }
    result
}

impl Frame<'_> {
    fn keeps(&self) -> Kept {
        let is_plain = self.settings.chosen(&PIPELINE) == Pipeline::Plain;
        self.host.keeps.unwrap_or(if is_plain { Kept::RarePasses } else { Kept::AllPasses })
    }
}

/// What a frame shows: the inputs of a pass that draws the whole scene.
#[derive(Clone, PartialEq)]
pub struct SceneState {
    settings: Settings,
    size: UVec2,
}

impl SceneState {
    pub fn of(frame: &Frame) -> Self {
        Self::at(frame, frame.settings.time)
    }

    /// The scene at another moment than the frame's own.
    pub fn at(frame: &Frame, time: f64) -> Self {
        let mut settings = frame.settings.clone();
        settings.time = if settings.is_animated() { time } else { 0.0 };
        // These two matter to the window's own pass alone.
        settings.set(&MSAA, MSAA.book);
        settings.set(&DRAFT, DRAFT.book);
        Self { settings, size: frame.target.size() }
    }

    /// The scene wherever the eye is, for a pass that looks from somewhere else.
    pub fn for_any_eye(mut self) -> Self {
        (self.settings.eye, self.settings.target, self.size) = (Vec3::Z, Vec3::ZERO, UVec2::ZERO);
        self.settings.set(&ROLL, 0.0);
        self
    }
}
