//! The programs of the lessons last left, so that stepping back to one compiles nothing.

use std::collections::VecDeque;

use crate::files::sources::Sources;
use crate::gl::Gl;
use crate::lesson::{GoodFiles, Outline, Programs};

/// Enough for chapters 15 to 22, in either direction.
const MOST_LESSONS: usize = 10;

#[derive(Default)]
pub struct ProgramCache {
    /// The oldest first.
    lessons: VecDeque<(&'static Outline, Programs)>,
    /// Shared by all lessons, so that a shader broken in one still draws in the next.
    good_files: GoodFiles,
}

impl ProgramCache {
    pub fn put(&mut self, lesson: &'static Outline, programs: Programs) {
        self.lessons.retain(|(known, _)| *known != lesson);
        if self.lessons.len() == MOST_LESSONS {
            self.lessons.pop_front();
        }
        self.lessons.push_back((lesson, programs));
    }

    /// The lesson's programs, less those whose files have changed meanwhile; or else none yet.
    pub fn take(&mut self, gl: &Gl, shaders: &Sources, lesson: &'static Outline) -> Programs {
        let place = self.lessons.iter().position(|(known, _)| *known == lesson);
        let kept = place.and_then(|place| self.lessons.remove(place));
        let mut programs = kept.map_or_else(|| Programs::new(gl, shaders), |(_, kept)| kept);
        programs.last_good = self.good_files.clone();
        programs.reload();
        programs
    }

    /// How many GL objects it holds.
    pub fn objects(&self) -> usize {
        self.lessons.iter().map(|(_, programs)| programs.count()).sum()
    }
}
