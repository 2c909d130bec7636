//! The frame that a lesson draws: its passes, its programs and its draw calls.
//!
//! What else a frame does is beside the code for that job: `view.rs` publishes buffers, `sketch/`
//! lays out pages, and `progress.rs` spreads long work over several frames.

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::Result;

use super::{DebugTexture, Host, Settings, Setup, Stages, View};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Enum, Framebuffer, Gl, Program, VertexArray};

pub struct Frame<'a> {
    pub gl: &'a Gl,
    pub settings: &'a Settings,
    /// Where the finished picture goes, gamma-encoded. It has colour, depth and `msaa` samples.
    pub target: &'a Framebuffer,
    pub host: &'a Host,
    pub(super) wanted: &'a [&'a View],
    pub(super) published: RefCell<Vec<(&'static str, DebugTexture)>>,
    /// The programs that have had a part in the frame so far, the latest last.
    pub(super) programs_used: RefCell<Vec<&'static Stages>>,
}

impl<'a> Frame<'a> {
    /// A frame into `target`. Of the views, only the `wanted` ones are prepared.
    pub fn new(
        host: &'a Host,
        settings: &'a Settings,
        target: &'a Framebuffer,
        wanted: &'a [&'a View],
    ) -> Self {
        let (published, programs_used) = Default::default();
        Self { gl: &host.gl, settings, target, host, wanted, published, programs_used }
    }

    /// Runs a part of this frame with other settings, such as another eye.
    pub fn with_settings(
        &self,
        settings: &Settings,
        draw: impl FnOnce(&Frame) -> Result<()>,
    ) -> Result<()> {
        let part = Frame::new(self.host, settings, self.target, self.wanted);
        let swap_records = || {
            self.published.swap(&part.published);
            self.programs_used.swap(&part.programs_used);
        };
        swap_records();
        let drawn = draw(&part);
        swap_records();
        drawn
    }

    /// The camera's matrices for the target's shape.
    pub fn viewpoint(&self) -> Viewpoint {
        self.settings.viewpoint(self.target.size())
    }

    /// `glBindFramebuffer` and `glViewport`, and then `draw`. The target is not cleared. The depth
    /// test is on if it has a depth buffer.
    pub fn pass(
        &self,
        name: &str,
        target: &Framebuffer,
        draw: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        self.step(name, || {
            target.bind();
            let _depth_test = target.depth().is_ok().then(|| self.gl.enabled(gl::DEPTH_TEST));
            draw()
        })
    }

    /// A pass with no target: a debug group of this name, timed. Passes do not nest.
    pub fn step<T>(&self, name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _group = self.gl.debug_group(name);
        self.timed(name, work)
    }

    /// Begins to set a program up for a draw.
    pub fn setup(&self, stages: &'static Stages) -> Setup {
        let mut setup = Setup::new(stages);
        for supplement in self.settings.lesson.supplements {
            (supplement.adjust)(self.settings, &mut setup);
        }
        setup
    }

    /// The program, which is compiled and linked if this is its first use.
    pub fn program(&self, setup: &Setup) -> Result<Rc<Program>> {
        self.programs_used.borrow_mut().push(setup.build.stages);
        self.host.programs.borrow_mut().get(setup)
    }

    /// `glUseProgram`, and `glProgramUniform…` for each of the setup's uniforms. Bind and fill the
    /// program's blocks before this call: a faster `pipeline` may build their values into it.
    pub fn use_program(&self, setup: &Setup) -> Result<()> {
        self.host.programs.borrow_mut().note_asked_for(&setup.build);
        let faster = self.host.optimiser.optimise(self, setup)?;
        let used = faster.as_ref().unwrap_or(setup);
        let program = self.program(used)?;
        self.host.programs.borrow().set_own_uniforms(&used.build);
        setup.apply_to(&program);
        Ok(())
    }

    /// `glDrawArraysInstanced`, for shaders that work from `gl_VertexID` and `gl_InstanceID`.
    pub fn draw_arrays_instanced(&self, mode: Enum, count: u32, instances: u32) {
        if !self.host.optimiser.draw_instead() {
            self.no_attributes().draw_arrays_instanced(mode, count, instances);
        }
    }

    /// The empty vertex array. The core profile needs one even for a draw with no attributes.
    pub fn no_attributes(&self) -> &VertexArray {
        &self.host.no_attributes
    }

    /// Covers the viewport with the one triangle of `common/screen.vert`.
    pub fn draw_screen(&self) {
        self.no_attributes().draw_arrays(gl::TRIANGLES, 3);
    }
}
