//! The frame that a lesson draws: its settings, its target, and what the host lends it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Instant;

use anyhow::Result;
use glam::UVec2;

use super::sketch::{Page, Rect, Sketch, SketchRenderer};
use super::{DebugTexture, PIPELINE, PassTimer, Programs, Settings, Setup, Stages, Timing, View};
use crate::files::sources::Sources;
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Framebuffer, Gl, Program, Region, VertexArray};
use crate::tracer::progressive::{PixelTracer, ProgressiveImage};

/// What a host keeps for one running lesson, from frame to frame.
pub struct Host {
    gl: Gl,
    pub programs: RefCell<Programs>,
    /// Passes are timed while there is a timer.
    pub timer: RefCell<Option<PassTimer>>,
    /// When long work should pause to let a frame out. With none, it runs to its end.
    pub deadline: Option<Instant>,
    /// How far such work had come in the last frame, if it did not end.
    pub progress: Cell<Option<Progress>>,
    /// Counts the calls of [`forget_passes`](Self::forget_passes).
    forgotten: Cell<u64>,
    no_attributes: VertexArray,
    sketch_renderer: RefCell<Option<SketchRenderer>>,
}

#[derive(Clone, Copy)]
pub struct Progress {
    pub task: &'static str,
    /// From 0 to 1.
    pub share: f32,
}

impl Progress {
    /// The task of [`Frame::trace_rays`].
    pub const TRACING: &str = "Tracing rays";
}

impl Host {
    pub fn new(gl: &Gl, shaders: &Sources) -> Result<Self> {
        Ok(Self {
            gl: gl.clone(),
            programs: RefCell::new(Programs::new(gl, shaders)),
            timer: RefCell::new(None),
            deadline: None,
            progress: Cell::new(None),
            forgotten: Cell::new(0),
            sketch_renderer: RefCell::new(None),
            no_attributes: VertexArray::empty(gl, "no attributes")?,
        })
    }

    /// Makes the next frame draw all its passes, whatever their inputs.
    pub fn forget_passes(&self) {
        self.forgotten.update(|count| count + 1);
    }

    /// A frame into `target`. Of the views, only the `wanted` ones are prepared.
    pub fn frame<'a>(
        &'a self,
        settings: &'a Settings,
        target: &'a Framebuffer,
        wanted: &'a [&'a View],
    ) -> Frame<'a> {
        Frame { gl: &self.gl, settings, target, host: self, wanted, published: RefCell::default() }
    }
}

pub struct Frame<'a> {
    pub gl: &'a Gl,
    pub settings: &'a Settings,
    /// Where the finished picture goes, gamma-encoded. It has colour, depth and `msaa` samples.
    pub target: &'a Framebuffer,
    pub(super) host: &'a Host,
    wanted: &'a [&'a View],
    published: RefCell<Vec<(&'static str, DebugTexture)>>,
}

impl Frame<'_> {
    /// The camera's matrices for the target's shape.
    pub fn viewpoint(&self) -> Viewpoint {
        (self.settings.lesson.viewpoint)(self.settings, self.target.size())
    }

    /// Draws into `target`, which is not cleared. The depth test is on if it has a depth buffer.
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

    /// The target, measured in points, for laying out several pictures and a sketch.
    pub fn page(&self) -> Page {
        Page::new(self.target.size())
    }

    /// A pass into one rectangle of the page. Clears reach no further either.
    pub fn pass_in(
        &self,
        name: &str,
        rect: Rect,
        draw: impl FnOnce(Region) -> Result<()>,
    ) -> Result<()> {
        self.pass(name, self.target, || {
            let region = self.page().region(rect);
            self.gl.set_viewport(region);
            let _scissor = self.gl.with_scissor(region);
            draw(region)
        })
    }

    /// A pass that shows a buffer in one rectangle of the page.
    pub fn inset(&self, name: &str, rect: Rect, debug_texture: &DebugTexture) -> Result<()> {
        self.step(name, || {
            self.target.bind();
            debug_texture.draw(self, self.page().region(rect))
        })
    }

    /// A pass that draws lines, shapes and text over the target.
    pub fn sketch(&self, name: &str, draw: impl FnOnce(&Sketch)) -> Result<()> {
        self.step(name, || {
            self.target.bind();
            self.host.sketch_renderer.borrow_mut().get_or_insert_default().draw(
                self,
                self.page(),
                draw,
            )
        })
    }

    /// Asked between two pieces of long work: whether to stop for now and draw what there is.
    /// If so, the window shows the progress and calls `draw` again. A capture never stops early.
    pub fn must_pause(&self, task: &'static str, share: f32) -> bool {
        let Some(deadline) = self.host.deadline else { return false };
        // The time that the GPU needs for the last piece counts too.
        self.gl.wait();
        let is_late = Instant::now() >= deadline;
        if is_late {
            self.host.progress.set(Some(Progress { task, share }));
        }
        is_late
    }

    /// Lets a ray-traced picture refine for as long as this frame can wait; see
    /// [`ProgressiveImage::refine`]. Returns whether it is finished. If not, the window calls `draw` again.
    pub fn trace_rays<K: PartialEq, S: PixelTracer, B: FnOnce() -> S + Send + 'static>(
        &self,
        image: &mut ProgressiveImage<K, S::Pixel>,
        key: K,
        size: UVec2,
        describe: impl FnOnce() -> Result<B>,
    ) -> Result<bool> {
        let share = image.refine(key, size, self.host.deadline, describe)?;
        if share < 1.0 {
            self.host.progress.set(Some(Progress { task: Progress::TRACING, share }));
        }
        Ok(share == 1.0)
    }

    /// A pass with no target: a debug group of this name, timed. Passes do not nest.
    pub fn step<T>(&self, name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _group = self.gl.debug_group(name);
        let probe =
            self.host.timer.borrow_mut().as_mut().map(|t| t.probe(self.gl, name)).transpose()?;
        let Some(probe) = probe else { return work() };
        let _queries = (probe.time.begin(), probe.primitives.begin());
        let start = Instant::now();
        let result = work();
        if self.host.timer.borrow().as_ref().is_some_and(|timer| timer.timing == Timing::Waiting) {
            self.gl.wait();
        }
        probe.cpu_time.set(start.elapsed());
        result
    }

    pub(super) fn is_specialised(&self) -> bool {
        self.settings.chosen(&PIPELINE) != "plain"
    }

    /// Begins to set a program up for a draw.
    pub fn setup(&self, stages: &'static Stages) -> Setup {
        let mut setup = Setup::new(stages, self.is_specialised());
        for supplement in self.settings.lesson.supplements {
            (supplement.adjust)(self.settings, &mut setup);
        }
        setup
    }

    /// The program, which is built if this is its first use.
    pub fn program(&self, setup: &Setup) -> Result<Rc<Program>> {
        self.host.programs.borrow_mut().get(setup)
    }

    /// A number that changes when every pass must be drawn again: for an edited shader, or a trace.
    pub fn epoch(&self) -> u64 {
        self.shader_edits() + self.host.forgotten.get()
    }

    /// A number that changes whenever a shader is edited.
    pub fn shader_edits(&self) -> u64 {
        self.host.programs.borrow().edits
    }

    /// Calls `glUseProgram`, and sets the uniforms.
    pub fn use_program(&self, setup: &Setup) -> Result<()> {
        let program = self.program(setup)?;
        program.use_program();
        setup.uniforms.iter().for_each(|&(name, value)| program.uniform(name, value));
        Ok(())
    }

    /// The empty vertex array, for draws whose shaders need no attributes.
    pub fn no_attributes(&self) -> &VertexArray {
        &self.host.no_attributes
    }

    /// Covers the viewport with the one triangle of `common/screen.vert`.
    pub fn draw_screen(&self) {
        self.no_attributes().draw_arrays(gl::TRIANGLES, 3);
    }

    /// Whether anybody is looking at this view.
    pub fn wants(&self, view: &View) -> bool {
        self.wanted.contains(&view)
    }

    /// Offers a buffer as a view. `prepare` runs only if the view is wanted.
    pub fn publish(
        &self,
        view: &View,
        prepare: impl FnOnce() -> Result<DebugTexture>,
    ) -> Result<()> {
        if self.wants(view) {
            let debug_texture = prepare()?;
            self.published.borrow_mut().push((view.name, debug_texture));
        }
        Ok(())
    }

    pub fn into_published(self) -> Vec<(&'static str, DebugTexture)> {
        self.published.into_inner()
    }
}
