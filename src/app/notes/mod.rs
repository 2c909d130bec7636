//! What the program reads in a lesson's page: its summary, what it assumes, and its links.

mod links;
mod search;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::course;
use crate::files::markdown::{self, Block, Kind};
use crate::lesson::Outline;
pub use links::{Tab, Target};
pub use search::search;

/// What follows this is tables of parameters, and the panel has the real thing.
const GENERATED: &str = "<!-- Generated";

/// A page begins with its title, one sentence of summary, and one that begins with "Assumes".
pub struct Notes {
    pub lesson: &'static Outline,
    pub blocks: Vec<Block>,
}

impl Notes {
    pub fn of(lesson: &Outline) -> &'static Self {
        static ALL: LazyLock<BTreeMap<&str, Notes>> = LazyLock::new(|| {
            let read = |lesson: &'static Outline| {
                let page = lesson.notes.split(GENERATED).next().unwrap_or_default();
                (lesson.name, Notes { lesson, blocks: markdown::parse(page) })
            };
            course::lessons().map(read).collect()
        });
        &ALL[lesson.name]
    }

    pub fn summary(&self) -> String {
        self.blocks.get(1).map(Block::text).unwrap_or_default()
    }

    /// The sentence on what the reader should know beforehand.
    pub fn assumptions(&self) -> String {
        self.blocks.get(2).map(Block::text).unwrap_or_default()
    }

    /// The lessons that this sentence links.
    pub fn assumed_lessons(&self) -> Vec<&'static Outline> {
        let spans = self.blocks.iter().skip(2).take(1).flat_map(|block| &block.spans);
        let lesson =
            |target: Target| if let Target::Lesson(lesson) = target { Some(lesson) } else { None };
        spans.filter_map(|span| lesson(Target::of(span, self.lesson).ok()??)).collect()
    }

    /// The blocks under one heading.
    pub fn section(&self, heading: &str) -> impl Iterator<Item = &Block> {
        let is_heading = |block: &&Block| matches!(block.kind, Kind::Heading(_));
        let from = self.blocks.iter().skip_while(move |it| !is_heading(it) || it.text() != heading);
        from.skip(1).take_while(move |block| !is_heading(block))
    }
}
