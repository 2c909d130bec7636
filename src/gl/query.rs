//! Query objects: what the GPU counted or timed between two points of a frame.

use std::cell::Cell;

use anyhow::Result;

use super::object::Object;
use super::state::Guard;
use super::{Enum, Gl};

pub struct Query {
    object: Object<glow::NativeQuery>,
    target: Enum,
    used: Cell<bool>,
}

impl Query {
    pub fn new(gl: &Gl, label: &str, target: Enum) -> Result<Self> {
        let object = Object::unlabelled(gl, label, gl.create_query())?;
        Ok(Self { object, target, used: Cell::new(false) })
    }

    /// `glBeginQuery`, then `glEndQuery` when the guard is dropped.
    pub fn begin(&self) -> Guard<impl FnMut()> {
        self.object.gl.begin_query(self.target, &self.object);
        if !self.used.replace(true) {
            self.object.attach_label();
        }
        Guard(|| self.object.gl.end_query(self.target))
    }

    /// The result, however long the GPU takes.
    pub fn wait(&self) -> u64 {
        self.object.gl.get_query_parameter_u64(&self.object, super::QUERY_RESULT)
    }

    /// The result, if the GPU has got that far. Never waits.
    pub fn result(&self) -> Option<u64> {
        let get = |name: Enum| self.object.gl.get_query_parameter_u64(&self.object, name);
        (self.used.get() && get(super::QUERY_RESULT_AVAILABLE) != 0)
            .then(|| get(super::QUERY_RESULT))
    }
}
