//! Reading exercises: ours from the binary, and a lecturer's from a pack, which is a folder of them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};

use super::manifest::{Change, Manifest};
use super::{Answers, Exercise, Goal, Shaders};
use crate::files::markdown::{self, Kind};
use crate::files::sources::built_in_shaders;
use crate::files::{self, project, text, unread};
use crate::{cli, course, lesson};

pub const MANIFEST: &str = "exercise.toml";

const MAX_FILE_MIB: u64 = 16;

/// One exercise's files, by their paths within its folder.
type Files = BTreeMap<String, Vec<u8>>;

/// In course order, and within a lesson from easy to hard.
#[derive(Clone, Default)]
pub struct Exercises(pub Vec<Rc<Exercise>>);

impl Exercises {
    /// Ours, and those of these packs.
    pub fn with_packs(packs: &[PathBuf]) -> Result<Self> {
        let ours = project::exercises()
            .map(|(name, files)| read(&name, &files, Path::new(&name)).map(Rc::new));
        let mut all: Vec<Rc<Exercise>> = ours.collect::<Result<_>>()?;
        all.sort_by_key(|exercise| exercise.manifest.order);
        for pack in packs {
            for exercise in Self::of_pack(pack, &[])?.0 {
                let is_new = all.iter().all(|other| other.name != exercise.name);
                ensure!(
                    is_new,
                    "{}: there is an exercise {} already; rename its folder",
                    pack.display(),
                    exercise.name
                );
                all.push(exercise);
            }
        }
        all.sort_by_key(|exercise| place_in_course(exercise));
        Ok(Self(all))
    }

    /// A pack's exercises with these names, or with none all of them.
    pub fn of_pack(pack: &Path, only: &[String]) -> Result<Self> {
        ensure!(
            !pack.join(MANIFEST).exists(),
            "{} is one exercise; name the folder that it is in",
            pack.display()
        );
        let entries = std::fs::read_dir(pack)
            .with_context(|| format!("cannot read the pack {}", pack.display()))?;
        let mut all = Vec::new();
        for entry in entries {
            let folder = entry?.path();
            let name = folder.file_name().unwrap_or_default().display().to_string();
            let is_exercise =
                [MANIFEST, "task.md", "start"].iter().any(|part| folder.join(part).exists());
            if is_exercise && !name.starts_with('.') && (only.is_empty() || only.contains(&name)) {
                let exercise = read(&name, &files_in(&folder)?, &folder)?;
                for (case, flags) in exercise.cases.iter().enumerate() {
                    exercise.shot(case).with_context(|| {
                        format!("{}: the case \"{flags}\"", folder.join(MANIFEST).display())
                    })?;
                }
                all.push(Rc::new(exercise));
            }
        }
        ensure!(!all.is_empty(), "{} has no such folder with an {MANIFEST}", pack.display());
        all.sort_by_key(|exercise| {
            (place_in_course(exercise), exercise.manifest.order, exercise.name.clone())
        });
        Self(all).only(only)
    }

    pub fn find(&self, name: &str) -> Result<&Rc<Exercise>> {
        self.0.iter().find(|exercise| exercise.name.eq_ignore_ascii_case(name)).with_context(|| {
            let names: Vec<&str> = self.0.iter().map(|exercise| exercise.name.as_str()).collect();
            let hint = Some(lesson::suggest(name, &names)).filter(|hint| hint.ends_with('?'));
            format!(
                "there is no exercise '{name}'; {}",
                hint.unwrap_or("teaset exercise list names them".into())
            )
        })
    }

    /// Those with these names, or with none all of them.
    pub fn only(self, names: &[String]) -> Result<Self> {
        match names {
            [] => Ok(self),
            _ => names.iter().map(|name| self.find(name).cloned()).collect::<Result<_>>().map(Self),
        }
    }
}

fn place_in_course(exercise: &Exercise) -> Option<usize> {
    course::lessons().position(|lesson| lesson == exercise.lesson)
}

fn files_in(folder: &Path) -> Result<Files> {
    let goals = (1..)
        .map(|number| format!("goal/{number}.png"))
        .take_while(|name| folder.join(name).exists());
    let texts = [MANIFEST, "task.md", "solution.md"]
        .map(String::from)
        .into_iter()
        .filter(|name| folder.join(name).exists());
    let names = texts.chain(goals).chain(unread::shaders_in(folder));
    names.map(|name| Ok((name.clone(), files::read(&folder.join(name), MAX_FILE_MIB)?))).collect()
}

/// `folder` is for the messages.
fn read(name: &str, files: &Files, folder: &Path) -> Result<Exercise> {
    let at = |file: &str| folder.join(file).display().to_string();
    let text_of = |file: &str| {
        files
            .get(file)
            .map(|bytes| text::decode(bytes))
            .with_context(|| format!("{} is missing", at(file)))
    };
    let shaders_in = |prefix: &str| -> Shaders {
        files
            .iter()
            .filter_map(|(path, bytes)| {
                Some((path.strip_prefix(prefix)?.to_owned(), text::decode(bytes)))
            })
            .collect()
    };
    let is_plain = name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-');
    ensure!(
        is_plain && !name.starts_with('-'),
        "{}: an exercise's name is made of small letters, digits and hyphens",
        folder.display()
    );

    let manifest = Manifest::parse(&text_of(MANIFEST)?).with_context(|| at(MANIFEST))?;
    let (title, task, hints) = split_task(&text_of("task.md")?).with_context(|| at("task.md"))?;
    let (start, solution) = (shaders_in("start/"), shaders_in("solution/"));
    let takes_effect = built_in_shaders().any(|(ours, _)| start.contains_key(ours));
    ensure!(
        takes_effect,
        "{} needs a file with the path of one of our shaders, such as triangle/triangle.frag",
        at("start")
    );

    let all_cases = manifest.cases.iter().chain(&manifest.hidden_cases);
    let cases: Vec<String> =
        all_cases.map(|case| format!("{} {case}", manifest.scene).trim().to_owned()).collect();
    let size =
        cli::parse_size(&manifest.size).with_context(|| format!("{}: size", at(MANIFEST)))?;
    let goal = match &manifest.drawn_by {
        Some(driver) => {
            let picture = |number: usize| {
                let file = format!("goal/{number}.png");
                let png = files.get(&file).with_context(|| format!("{} is missing", at(&file)))?;
                let picture = image::load_from_memory(png).with_context(|| at(&file))?.into_rgb8();
                ensure!(
                    picture.dimensions() == size.into(),
                    "{} is not {}",
                    at(&file),
                    manifest.size
                );
                Ok(picture)
            };
            Goal::Pictures {
                pictures: (1..=cases.len()).map(picture).collect::<Result<_>>()?,
                driver: driver.clone(),
            }
        }
        None => {
            ensure!(
                solution.keys().eq(start.keys()),
                "{} must hold the same files as start",
                at("solution")
            );
            Goal::Solved(
                answers(&manifest, solution, text_of("solution.md")?)
                    .with_context(|| at(MANIFEST))?,
            )
        }
    };
    let lesson = course::find(&manifest.lesson).with_context(|| at(MANIFEST))?;
    Ok(Exercise {
        name: name.to_owned(),
        folder: folder.to_owned(),
        lesson,
        kind: manifest.kind,
        title,
        task,
        hints,
        start,
        cases,
        goal,
        manifest,
        size,
    })
}

fn answers(manifest: &Manifest, solution: Shaders, explanation: String) -> Result<Answers> {
    let mistake = |change: &Change| Ok((change.applied_to(&solution)?, change.says.clone()));
    let wrong = manifest.wrong.iter().map(mistake).collect::<Result<_>>()?;
    let also_right = manifest
        .also_right
        .iter()
        .map(|change| change.applied_to(&solution))
        .collect::<Result<_>>()?;
    Ok(Answers { solution, explanation, also_right, wrong })
}

/// The title, the task and the hints.
fn split_task(page: &str) -> Result<(String, String, Vec<String>)> {
    let blocks = markdown::parse(page);
    let Some(title) = blocks.first().filter(|block| block.kind == Kind::Heading(1)) else {
        bail!("it must begin with a title, as in: # The halfway vector")
    };
    let is_hint = |block: &&markdown::Block| {
        block.kind == Kind::Heading(2) && block.text().starts_with("Hint")
    };
    let (mut parts, mut from) = (Vec::new(), title.source.end);
    for hint in blocks.iter().filter(is_hint) {
        parts.push(page[from..hint.source.start].trim_end_matches([' ', '#']).trim().to_owned());
        from = hint.source.end;
    }
    parts.push(page[from..].trim().to_owned());
    Ok((title.text(), parts.remove(0), parts))
}
