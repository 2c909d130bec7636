//! Long work, spread over several frames so that the window stays alive.

use std::time::Instant;

use anyhow::Result;
use glam::UVec2;

use super::Frame;
use crate::tracer::progressive::{PixelTracer, ProgressiveImage};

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

impl Frame<'_> {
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
}
