//! What the window, a capture or a test keeps for one running lesson, and lends to its frames.

use std::cell::{Cell, RefCell};
use std::time::Instant;

use anyhow::Result;

use super::sketch::SketchRenderer;
use super::{Kept, Optimiser, PassTimer, Programs, Progress};
use crate::files::sources::Sources;
use crate::gl::{Gl, VertexArray};

pub struct Host {
    pub(super) gl: Gl,
    pub programs: RefCell<Programs>,
    /// Passes are timed while there is a timer.
    pub timer: RefCell<Option<PassTimer>>,
    /// When long work should pause to let a frame out. With none, it runs to its end.
    pub deadline: Option<Instant>,
    /// How far such work had come in the last frame, if it did not end.
    pub progress: Cell<Option<Progress>>,
    /// What a [`Cache`](super::Cache) may keep. With none, the parameter `pipeline` decides.
    pub keeps: Option<Kept>,
    pub(super) optimiser: Box<dyn Optimiser>,
    pub(super) no_attributes: VertexArray,
    pub(super) sketch_renderer: RefCell<Option<SketchRenderer>>,
}

impl Host {
    pub fn new(gl: &Gl, shaders: &Sources, optimiser: impl Optimiser + 'static) -> Result<Self> {
        Ok(Self {
            gl: gl.clone(),
            programs: RefCell::new(Programs::new(gl, shaders)),
            timer: RefCell::new(None),
            deadline: None,
            progress: Cell::new(None),
            keeps: None,
            optimiser: Box::new(optimiser),
            no_attributes: VertexArray::empty(gl, "no attributes")?,
            sketch_renderer: RefCell::new(None),
        })
    }
}
