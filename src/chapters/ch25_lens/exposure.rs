//! A picture that is added up over several frames, where one frame has no time for all of it.

use anyhow::Result;
use glam::UVec2;

use super::accumulation::{AccumulationBuffer, Operation};
use crate::gl::Gl;
use crate::lesson::{Frame, Settings};

pub struct Exposure {
    pub buffer: AccumulationBuffer,
    /// What the buffer shows so far, by which edit of the shaders, and in how many renderings.
    state: Option<(Settings, u64)>,
    done: u32,
    /// A picture that fits into one frame is made afresh in each, so that all its calls show.
    was_interrupted: bool,
}

impl Exposure {
    pub fn new(gl: &Gl, size: UVec2) -> Result<Self> {
        Ok(Self {
            buffer: AccumulationBuffer::new(gl, size)?,
            state: None,
            done: 0,
            was_interrupted: false,
        })
    }

    /// Puts the mean of `count` renderings into the frame's target, or of as many as there is time
    /// for. `render` draws rendering i into the buffer, and is told if it is this frame's first.
    pub fn expose(
        &mut self,
        frame: &Frame,
        count: u32,
        mut render: impl FnMut(&AccumulationBuffer, u32, bool) -> Result<()>,
    ) -> Result<()> {
        if self.buffer.sum.size() != frame.target.size() {
            *self = Self::new(frame.gl, frame.target.size())?;
        }
        // The state is put back at the end, so that after a failure all starts again.
        let state = Some((frame.settings.clone(), frame.shader_edits()));
        let goes_on = self.state.take() == state && self.was_interrupted;
        if goes_on && self.done == count {
            // The picture is finished, so it is the panel that wants a rendering's views or calls.
            render(&self.buffer, count - 1, true)?;
        }
        if !goes_on {
            (self.done, self.was_interrupted) = (0, false);
            self.buffer.accumulate(frame, Operation::Clear)?;
        }

        let first = self.done;
        for i in first..count {
            render(&self.buffer, i, i == first)?;
            self.buffer.accumulate(frame, Operation::Add)?;
            self.done += 1;
            if self.done < count && frame.must_pause("Exposing", self.done as f32 / count as f32) {
                self.was_interrupted = true;
                break;
            }
        }
        self.state = state;
        self.buffer.develop(frame, self.done)
    }
}
