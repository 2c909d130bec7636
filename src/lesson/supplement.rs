//! A supplement: an addition to a chapter's main idea, behind a switch and in a file of its own.
//! The host applies it, so the chapter's `draw` knows nothing of it.

use super::{AnyParam, Constructor, Settings, Setup, Stages};

/// Only the lesson that lists a supplement offers it. Later chapters do not inherit it.
pub struct Supplement {
    pub params: &'static [&'static dyn AnyParam],
    /// The programs that it draws with, beside the lesson's.
    #[cfg_attr(not(test), expect(dead_code, reason = "the tests hand them to a second compiler"))]
    pub programs: &'static [&'static Stages],
    /// For a supplement that changes only shaders. It is called on every program that the lesson
    /// sets up, and can put a file of its own in place of one of the chapter's.
    pub adjust: fn(&Settings, &mut Setup),
    /// For one that changes the scene or the calls: while it is on, the lesson that runs in place
    /// of the chapter's. If several are on, the first in the outline wins.
    pub lesson: fn(&Settings) -> Option<Constructor>,
}

impl Supplement {
    /// For `..Supplement::BLANK`.
    pub const BLANK: Self =
        Self { params: &[], programs: &[], adjust: |_, _| {}, lesson: |_| None };
}

impl Settings {
    /// The lesson's constructor, or else a supplement's with that supplement's number.
    pub fn constructor(&self) -> (Constructor, Option<usize>) {
        let mut supplements = self.lesson.supplements.iter().enumerate();
        let found = supplements.find_map(|(i, it)| Some(((it.lesson)(self)?, Some(i))));
        found.unwrap_or((self.lesson.create, None))
    }
}
