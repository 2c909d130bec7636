//! A student's folder: a folder of plain files for each exercise, and a record of progress.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::check::NOT_BEGUN;
use super::{Exercise, Shaders};
use crate::app::say;
use crate::files::{self, Existing, edits, text, unread};

const PROGRESS: &str = "progress.json";
const FORMAT: u32 = 1;

/// Limits on one answer.
const MAX_FILE_MIB: u64 = 1;
const MOST_FILES: usize = 50;

#[derive(Clone)]
pub struct Work {
    pub folder: PathBuf,
}

/// By the exercises' names. Those that this teaset does not know are kept all the same.
#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    format: u32,
    exercises: BTreeMap<String, Record>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    /// At its last check.
    pub passed: bool,
    /// How many have been shown.
    pub hints: usize,
}

impl Progress {
    pub fn of(&self, exercise: &Exercise) -> Record {
        self.exercises.get(&exercise.name).copied().unwrap_or_default()
    }

    /// Returns whether anything is new.
    pub fn change(&mut self, exercise: &Exercise, change: impl FnOnce(&mut Record)) -> bool {
        let record = self.exercises.entry(exercise.name.clone()).or_default();
        let old = *record;
        change(record);
        *record != old
    }
}

impl Work {
    /// In this folder, or else in the data directory.
    pub fn new(folder: Option<&Path>) -> Self {
        Self {
            folder: folder
                .map_or_else(|| edits::data_directory().join("exercises"), Path::to_owned),
        }
    }

    pub fn folder_of(&self, exercise: &Exercise) -> PathBuf {
        self.folder.join(&exercise.name)
    }

    /// Writes those of the starting files that are not there, and the task. Returns how many.
    pub fn begin(&self, exercise: &Exercise) -> Result<usize> {
        let task = ("task.md".to_owned(), format!("# {}\n\n{}\n", exercise.title, exercise.task));
        let all = exercise.start.clone().into_iter().chain([task]);
        let all = all.map(|(name, text)| (self.folder_of(exercise).join(name), text));
        let missing: Vec<(PathBuf, String)> =
            all.filter(|(path, _)| path.symlink_metadata().is_err()).collect();
        missing.iter().try_for_each(|(path, text)| {
            files::write_bytes(path, Existing::Keep, text.as_bytes())
        })?;
        Ok(missing.len())
    }

    /// Every shader in the exercise's folder. Nothing outside that folder is read, by a link either.
    pub fn answer(&self, exercise: &Exercise) -> Result<Shaders> {
        let folder = self.folder_of(exercise);
        ensure!(
            folder.is_dir(),
            "{NOT_BEGUN} there is no folder {}; teaset exercise init makes it.",
            exercise.name
        );
        let inside = self.folder.canonicalize()?.join(&exercise.name);
        let names = unread::shaders_in(&folder);
        ensure!(
            names.len() <= MOST_FILES,
            "The folder {} has more than {MOST_FILES} shaders.",
            exercise.name
        );
        if let Some(missing) = exercise.start.keys().find(|name| !names.contains(name)) {
            let others: Vec<&str> = names
                .iter()
                .map(String::as_str)
                .filter(|it| !exercise.start.contains_key(*it))
                .collect();
            let advice = match others[..] {
                [] => "teaset exercise init writes it again".to_owned(),
                _ => format!("if it is {}, give it that path", others.join(" or ")),
            };
            anyhow::bail!("The file {}/{missing} is missing; {advice}.", exercise.name);
        }
        let read = |name: String| {
            let path = folder.join(&name);
            let is_plain =
                path.canonicalize().is_ok_and(|real| real.starts_with(&inside) && real.is_file());
            ensure!(
                is_plain,
                "{}/{name} is a link that leads out of its folder, or is no ordinary file.",
                exercise.name
            );
            Ok((name, text::decode(&files::read(&path, MAX_FILE_MIB)?)))
        };
        names.into_iter().map(read).collect()
    }

    /// Puts these files in place. Returns the copies that it has kept of what the student wrote.
    pub fn replace(&self, exercise: &Exercise, shaders: &Shaders) -> Result<Vec<PathBuf>> {
        self.begin(exercise)?;
        let (folder, mut copies) = (self.folder_of(exercise), Vec::new());
        for name in unread::shaders_in(&folder) {
            let (path, new) = (folder.join(&name), shaders.get(&name));
            let old = std::fs::read(&path).ok().map(|bytes| text::decode(&bytes));
            if old.as_ref() == new {
                continue;
            }
            if old.as_ref() != exercise.start.get(&name) {
                let copy = files::first_free(|number| folder.join(format!("{name}.{number}.bak")));
                std::fs::rename(&path, &copy)
                    .with_context(|| format!("cannot keep a copy of {}", path.display()))?;
                copies.push(copy);
            }
            new.iter()
                .try_for_each(|new| files::write_bytes(&path, Existing::Replace, new.as_bytes()))?;
        }
        Ok(copies)
    }

    pub fn progress(&self) -> Result<Progress> {
        let path = self.folder.join(PROGRESS);
        if !path.exists() {
            return Ok(Progress::default());
        }
        let advice = || {
            format!(
                "cannot read {}; move it away, and teaset exercise check will tick again what passes",
                path.display()
            )
        };
        let progress: Progress =
            serde_json::from_str(&text::decode(&files::read(&path, MAX_FILE_MIB)?))
                .with_context(advice)?;
        ensure!(
            progress.format == FORMAT,
            "{} has format {}, and this teaset reads format {FORMAT}",
            path.display(),
            progress.format
        );
        Ok(progress)
    }

    /// The same, but a record that cannot be read is only complained of.
    pub fn progress_or_none(&self) -> Progress {
        self.progress().inspect_err(|error| say(format_args!("{error:#}"))).unwrap_or_default()
    }

    pub fn progress_changed_at(&self) -> Option<SystemTime> {
        self.folder.join(PROGRESS).metadata().and_then(|it| it.modified()).ok()
    }

    /// Changes one exercise's record on disk, and returns all of them.
    pub fn note(&self, exercise: &Exercise, change: impl FnOnce(&mut Record)) -> Result<Progress> {
        let mut progress = self.progress()?;
        if progress.change(exercise, change) {
            progress.format = FORMAT;
            files::write_bytes(
                &self.folder.join(PROGRESS),
                Existing::Replace,
                &serde_json::to_vec_pretty(&progress)?,
            )?;
        }
        Ok(progress)
    }
}
