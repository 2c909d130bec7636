//! A picture that is added up over several frames, where one frame has no time for all of it.

use anyhow::Result;
use glam::{UVec2, Vec4};

use super::accumulation::{Film, Operation};
use crate::gl::Gl;
use crate::lesson::{Frame, Settings};

pub struct Exposure {
    pub film: Film,
    /// What the film shows so far, and in how many renderings.
    subject: Option<Settings>,
    done: u32,
    /// A picture that fits into one frame is made afresh in each, so that all its calls show.
    was_interrupted: bool,
}

impl Exposure {
    pub fn new(gl: &Gl, size: UVec2) -> Result<Self> {
        Ok(Self { film: Film::new(gl, size)?, subject: None, done: 0, was_interrupted: false })
    }

    /// Puts the mean of `count` renderings into the frame's target, or of as many as there is time
    /// for. `render` draws rendering i into the film, and is told if it is this frame's first.
    pub fn expose(
        &mut self,
        frame: &Frame,
        count: u32,
        mut render: impl FnMut(&Film, u32, bool) -> Result<()>,
    ) -> Result<()> {
        if self.film.sum.size() != frame.target.size() {
            *self = Self::new(frame.gl, frame.target.size())?;
        }
        // The subject is put back at the end, so that after a failure all starts again.
        let mut goes_on = self.subject.take().is_some_and(|old| old == *frame.settings);
        goes_on &= self.was_interrupted;
        if goes_on && self.done == count {
            // Either the panel wants the views or the calls, or a shader was edited. One rendering
            // tells which. A `Memo` could not: it is emptied for a list of calls too.
            let before = self.latest()?;
            render(&self.film, count - 1, true)?;
            goes_on = self.latest()? == before;
        }
        if !goes_on {
            (self.done, self.was_interrupted) = (0, false);
            self.film.accumulate(frame, Operation::Clear)?;
        }

        let first = self.done;
        for i in first..count {
            render(&self.film, i, i == first)?;
            self.film.accumulate(frame, Operation::Add)?;
            self.done += 1;
            if self.done < count && frame.must_pause("Exposing", self.done as f32 / count as f32) {
                self.was_interrupted = true;
                break;
            }
        }
        self.subject = Some(frame.settings.clone());
        self.film.develop(frame, self.done)
    }

    /// The bits of the last rendering. Compared as floats, a NaN would differ from itself.
    fn latest(&self) -> Result<Vec<u32>> {
        let rendering = self.film.rendering.colour()?;
        let pixels: Vec<Vec4> = rendering.read_floats(0, UVec2::ZERO, rendering.size());
        Ok(bytemuck::cast_slice(&pixels).to_vec())
    }
}
