//! `teaset exercise grade`: a whole class, marked into spreadsheets and a page with the pictures.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs::DirEntry;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use indicatif::ProgressIterator;

use super::check::NOT_BEGUN;
use super::pack::Exercises;
use super::work::Work;
use super::worker::{self, Worker};
use super::{Exercise, Verdict};
use crate::app::html::{self, escaped};
use crate::app::{capture, say};
use crate::files::{self, Existing};

const STYLE: &str =
    "body { font: 16px/1.4 sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
td, th { text-align: left; padding: 0.2em 1em 0.2em 0 }
h3 { margin-bottom: 0 }
p { white-space: pre-wrap; overflow-wrap: anywhere; margin: 0.3em 0 }
figure { display: inline-block; margin: 0 0.5em 0 0; font-size: 13px }
.passed { color: #17722e }
.failed { color: #b3261e }";

pub struct Student<'a> {
    name: String,
    pub work: Work,
    marks: Vec<(&'a Exercise, Verdict)>,
}

impl Student<'_> {
    fn passed(&self) -> usize {
        self.marks.iter().filter(|(_, verdict)| verdict.passed).count()
    }
}

/// A student for each folder. It warns of what would otherwise be marked as not begun in silence.
pub fn students<'a>(folders: &[PathBuf], known: &Exercises) -> Result<Vec<Student<'a>>> {
    let is_exercise = |path: &PathBuf| known.0.iter().any(|it| path.ends_with(&it.name));
    let has_exercises = |folder: &PathBuf| subfolders(folder).iter().any(is_exercise);
    let (mut class, mut unknown) = (Vec::new(), BTreeSet::new());
    for folder in folders {
        ensure!(folder.exists(), "there is no student's folder {}", folder.display());
        if !folder.is_dir() {
            say(format_args!("{} is no folder, and is not marked", folder.display()));
            continue;
        }
        // An archive often unpacks into a folder or two more.
        let deeper =
            |level: &Vec<PathBuf>| Some(level.iter().flat_map(|it| subfolders(it)).collect());
        let levels = std::iter::successors(Some(vec![folder.clone()]), deeper).take(4);
        let found = levels
            .map(|level| Vec::from_iter(level.into_iter().filter(has_exercises)))
            .find(|it| !it.is_empty());
        let place = match found.as_deref() {
            Some([place]) => place,
            Some(_) | None => {
                say(format_args!("{} holds no one folder of known exercises", folder.display()));
                folder
            }
        };
        if place != folder {
            say(format_args!(
                "the answers of {} are taken from {}",
                folder.display(),
                place.display()
            ));
        }
        let others = subfolders(place)
            .into_iter()
            .filter(|it| !is_exercise(it) && it.join("task.md").exists());
        unknown.extend(others.filter_map(|it| Some(it.file_name()?.display().to_string())));
        class.push(Student {
            name: name_of(folder, folders),
            work: Work::new(Some(place)),
            marks: Vec::new(),
        });
    }
    for name in unknown {
        say(format_args!("the exercise {name} is not marked: add its pack with --pack"));
    }
    Ok(class)
}

/// Links are not followed, and what archivers and editors hide is left out.
fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let is_hidden = |entry: &DirEntry| {
        [".", "__"].iter().any(|it| entry.file_name().as_encoded_bytes().starts_with(it.as_bytes()))
    };
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .filter(|it| it.file_type().is_ok_and(|kind| kind.is_dir()) && !is_hidden(it))
        .map(|it| it.path())
        .collect()
}

pub fn run<'a>(
    exercises: &'a Exercises,
    mut class: Vec<Student<'a>>,
    mut worker: Worker,
    out: &Path,
) -> Result<()> {
    ensure!(
        !exercises.0.is_empty() && !class.is_empty(),
        "there is nothing to mark; name each student's own folder"
    );
    if let Some(copy) = exercises.0.iter().find(|exercise| exercise.answers().is_none()) {
        say(format_args!(
            "{} is a students' copy, which lacks the hidden cases; mark with your own pack",
            copy.folder.display()
        ));
    }
    files::create_folder(out)?;
    let mut troubles = BTreeSet::new();

    // One exercise after another, so that each goal is drawn once.
    for exercise in
        exercises.0.iter().progress_with(capture::progress_bar(exercises.0.len(), "exercises")?)
    {
        for student in &mut class {
            let verdict = match student.work.answer(exercise) {
                Err(error) => Verdict::failure(format!("{error:#}")),
                Ok(answer) if answer == exercise.start => {
                    Verdict::failure(format!("{NOT_BEGUN} these are the starting files."))
                }
                Ok(answer) => worker.check(&exercise.name, &answer).unwrap_or_else(|error| {
                    troubles.insert(format!("{error:#}"));
                    Verdict::failure(format!(
                        "NOT MARKED, through no fault of the student's: {error:#}"
                    ))
                }),
            };
            student.marks.push((exercise, verdict));
        }
    }
    for (name, text) in [
        ("marks.csv", marks(&class)),
        ("totals.csv", totals(&class)),
        ("report.html", report(&class)?),
    ] {
        files::write_bytes(&out.join(name), Existing::Replace, text.as_bytes())?;
    }
    say(format_args!("wrote marks.csv, totals.csv and report.html to {}", out.display()));
    ensure!(
        troubles.is_empty(),
        "some answers are not marked: {}",
        Vec::from_iter(troubles).join("\n")
    );
    Ok(())
}

/// The folder's own name, or its whole path if another student's has that name too.
fn name_of(folder: &Path, all: &[PathBuf]) -> String {
    let own = folder
        .file_name()
        .filter(|&own| all.iter().filter(|it| it.file_name() == Some(own)).count() == 1);
    own.unwrap_or(folder.as_os_str()).display().to_string()
}

/// A spreadsheet takes a cell that begins with `=`, `+`, `-` or `@` for a formula, and one that
/// begins with a digit for a number or a date. An apostrophe before it keeps it text.
pub(super) fn cell(text: &str) -> String {
    let guard = if text.starts_with(char::is_alphabetic) { "" } else { "'" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

// Each file begins with a byte order mark, without which Excel misreads accents.
fn marks(class: &[Student]) -> String {
    let mut csv = "\u{feff}student,exercise,passed,reason\r\n".to_owned();
    for Student { name, marks, .. } in class {
        for (exercise, Verdict { passed, reason, .. }) in marks {
            csv += &format!(
                "{},{},{},{}\r\n",
                cell(name),
                cell(&exercise.name),
                u8::from(*passed),
                cell(reason)
            );
        }
    }
    csv
}

fn totals(class: &[Student]) -> String {
    let row = |student: &Student| {
        format!("{},{},{}\r\n", cell(&student.name), student.passed(), student.marks.len())
    };
    "\u{feff}student,passed,of\r\n".to_owned() + &class.iter().map(row).collect::<String>()
}

fn report(class: &[Student]) -> Result<String> {
    let mut body = "<h1>Marks</h1>\n<table>\n<tr><th>Student</th><th>Passed</th></tr>\n".to_owned();
    for (number, student) in class.iter().enumerate() {
        let (name, passed, all) = (escaped(&student.name), student.passed(), student.marks.len());
        writeln!(
            body,
            "<tr><td><a href=\"#s{number}\">{name}</a></td><td>{passed} of {all}</td></tr>"
        )?;
    }
    body += "</table>\n";
    for (number, student) in class.iter().enumerate() {
        writeln!(body, "<h2 id=\"s{number}\">{}</h2>", escaped(&student.name))?;
        let (unbegun, begun): (Vec<_>, Vec<_>) =
            student.marks.iter().partition(|it| it.1.is_untouched());
        for (exercise, verdict) in begun {
            let word = if verdict.passed { "passed" } else { "failed" };
            writeln!(
                body,
                "<h3 class=\"{word}\">{}: {word}</h3>\n<p>{}</p>",
                exercise.name,
                escaped(&verdict.reason)
            )?;
            // Where it passed, the three pictures would say the same.
            let shown = verdict.pictures.iter().take(if verdict.passed { 1 } else { 3 });
            for (picture, caption) in
                shown.zip(["The student's", "The goal", "Red: too bright. Blue: too dark"])
            {
                let image = html::image(caption, &worker::png(picture)?);
                writeln!(body, "<figure>{image}<figcaption>{caption}</figcaption></figure>")?;
            }
        }
        if !unbegun.is_empty() {
            let names: Vec<&str> =
                unbegun.iter().map(|(exercise, _)| exercise.name.as_str()).collect();
            writeln!(body, "<h3>Not begun</h3>\n<p>{}</p>", names.join(", "))?;
        }
    }
    Ok(html::page("Marks", STYLE, &body))
}
