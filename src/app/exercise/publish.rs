//! `teaset exercise publish`: the students' copy of a pack, with no solutions and no hidden cases.

use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::json;

use super::check::Checker;
use super::manifest::FORMAT;
use super::pack::{Exercises, MANIFEST};
use super::{Exercise, worker};
use crate::app::say;
use crate::files::{self, Existing};
use crate::gl::context;

pub fn run(exercises: &Exercises, out: &Path) -> Result<()> {
    // Whatever was there would be handed out too, and it might be the solutions.
    let is_empty =
        std::fs::read_dir(out).map_or(!out.exists(), |mut entries| entries.next().is_none());
    ensure!(is_empty, "{} is not empty; name a new folder for the students' copy", out.display());

    let (mut checker, mut all) = (Checker::new(&context::headless()?), Vec::new());
    for exercise in &exercises.0 {
        let hints: String =
            exercise.hints.iter().map(|hint| format!("\n## Hint\n\n{hint}\n")).collect();
        let task = format!("# {}\n\n{}\n{hints}", exercise.title, exercise.task);
        let texts = [
            (MANIFEST.to_owned(), manifest(exercise, &checker.driver())),
            ("task.md".to_owned(), task),
        ];
        let start =
            exercise.start.iter().map(|(name, text)| (format!("start/{name}"), text.clone()));
        let folder = out.join(&exercise.name);
        all.extend(
            texts
                .into_iter()
                .chain(start)
                .map(|(name, text)| (folder.join(name), text.into_bytes())),
        );
        for (number, goal) in (1..=exercise.manifest.cases.len()).zip(checker.goals(exercise)?) {
            all.push((folder.join(format!("goal/{number}.png")), worker::png(&goal)?));
        }
    }
    all.iter().try_for_each(|(path, bytes)| files::write_bytes(path, Existing::Keep, bytes))?;
    say(format_args!("wrote the students' copy to {}; they add it with --pack", out.display()));
    Ok(())
}

/// It is written anew, so that not even a comment gets through. JSON's values are TOML's too.
fn manifest(exercise: &Exercise, driver: &str) -> String {
    let manifest = &exercise.manifest;
    let fields = [
        ("format", json!(FORMAT)),
        ("lesson", json!(manifest.lesson)),
        ("kind", json!(manifest.kind.name())),
        ("order", json!(manifest.order)),
        ("scene", json!(manifest.scene)),
        ("cases", json!(manifest.cases)),
        ("size", json!(manifest.size)),
        ("levels", json!(manifest.levels)),
        ("share", json!(manifest.share)),
        ("drawn-by", json!(driver)),
    ];
    fields.iter().map(|(name, value)| format!("{name} = {value}\n")).collect()
}
