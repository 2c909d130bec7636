//! Exercises that check themselves. `docs/exercises.md` is the student's manual, and
//! `docs/exercise-packs.md` the lecturer's.
//!
//! An answer is a set of shader files. It is right if it draws what the solution draws, on the same
//! driver, in each of the exercise's cases. No lesson knows of any of this.

mod check;
mod commands;
pub mod compare;
mod grade;
mod manifest;
pub mod pack;
mod publish;
mod verify;
pub mod work;
pub mod worker;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use glam::UVec2;
use image::RgbImage;

use super::{Shot, shell};
use crate::cli::Flags;
use crate::lesson::Outline;
pub use check::Verdict;
pub use commands::run;
pub use manifest::Kind;

/// Shader texts, by their names from the top of the shader folder.
pub type Shaders = BTreeMap<String, String>;

pub struct Exercise {
    pub name: String,
    /// Where it was read from. One of ours has only its name here.
    folder: PathBuf,
    pub lesson: &'static Outline,
    pub kind: Kind,
    pub title: String,
    /// These two are Markdown.
    pub task: String,
    pub hints: Vec<String>,
    pub start: Shaders,
    /// The flags of each case. The hidden ones come last.
    pub cases: Vec<String>,
    pub goal: Goal,
    manifest: manifest::Manifest,
    size: UVec2,
}

pub enum Goal {
    Solved(Answers),
    /// A students' copy has no solution, but the picture of each case, and the driver that drew it.
    Pictures {
        pictures: Vec<RgbImage>,
        driver: String,
    },
}

pub struct Answers {
    pub solution: Shaders,
    /// Markdown.
    pub explanation: String,
    also_right: Vec<Shaders>,
    /// Each perhaps with what to tell a student whose picture is the same.
    wrong: Vec<(Shaders, Option<String>)>,
}

impl Exercise {
    pub fn answers(&self) -> Option<&Answers> {
        if let Goal::Solved(answers) = &self.goal { Some(answers) } else { None }
    }

    fn tolerance(&self) -> compare::Tolerance {
        compare::Tolerance { levels: self.manifest.levels, share: self.manifest.share }
    }

    /// What a case draws: on every driver the software values, with nothing in the way of the shaders.
    fn shot(&self, case: usize) -> Result<Shot> {
        let mut flags = Flags::of_scene(shell::words(&self.cases[case])?)?;
        ensure!(
            flags.chapter.is_none() && !flags.names_files(),
            "a case cannot name a lesson or a file"
        );
        flags.chapter = Some(self.lesson.name.to_owned());
        let offers = |name: &str| self.lesson.all_params().iter().any(|param| param.name == name);
        let plain =
            [("msaa", "1"), ("pipeline", "plain")].into_iter().filter(|(name, _)| offers(name));
        flags.set.splice(..0, plain.map(|(name, value)| format!("{name}={value}")));
        Ok(flags.request()?.in_software)
    }
}
