//! A picture that is added up over several frames, where one frame has no time for all of it.

use anyhow::Result;
use glam::UVec2;

use super::accumulation::{AccumulationBuffer, Operation};
use crate::gl::Gl;
use crate::lesson::{Cache, Frame, Settings};

pub struct Exposure {
    pub buffer: AccumulationBuffer,
    /// How far the sum has come, for these settings.
    sum: Cache<Settings, Sum>,
}

#[derive(Default)]
struct Sum {
    renderings: u32,
    was_interrupted: bool,
}

impl Exposure {
    pub fn new(gl: &Gl, size: UVec2) -> Result<Self> {
        Ok(Self { buffer: AccumulationBuffer::new(gl, size)?, sum: Cache::default() })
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
        // A picture that fits into one frame is made afresh in each, so that all its calls show.
        if self.sum.value().is_some_and(|sum| !sum.was_interrupted) {
            self.sum.clear();
        }
        let buffer = &self.buffer;
        let start = || buffer.accumulate(frame, Operation::Clear).map(|()| Sum::default());
        self.sum.get(frame, frame.settings.clone(), start)?;

        let sum = self.sum.add_to(frame, |sum| {
            let first = sum.renderings;
            if first == count {
                // The picture is finished, but the panel wants a rendering's views or its calls.
                return render(buffer, count - 1, true);
            }
            for i in first..count {
                render(buffer, i, i == first)?;
                buffer.accumulate(frame, Operation::Add)?;
                sum.renderings += 1;
                if i + 1 < count && frame.must_pause("Exposing", (i + 1) as f32 / count as f32) {
                    sum.was_interrupted = true;
                    break;
                }
            }
            Ok(())
        })?;
        buffer.resolve(frame, sum.renderings)
    }
}
