//! What each `teaset exercise` command does.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::pack::Exercises;
use super::work::Work;
use super::worker::{self, Worker};
use super::{Exercise, Verdict, grade, publish, verify};
use crate::app::listing::print_json;
use crate::app::window::workbench::Practice;
use crate::app::{print, say, window};
use crate::cli::Usage;
use crate::cli::exercise::{Action, ExerciseFlags};

const NAME: Usage = Usage("exercise");

pub fn run(flags: &ExerciseFlags) -> Result<()> {
    let (work, all) = (Work::new(flags.folder.as_deref()), || Exercises::with_packs(&flags.pack));
    let find = |name: &str| all()?.find(name).cloned().context(NAME);
    let checker = || Worker::new(&flags.pack, flags.limit);
    match &flags.action {
        Action::List { json } => list(&all()?, &work, *json),
        Action::Init { folder } => {
            init(&all()?, &folder.as_deref().map_or(work, |it| Work::new(Some(it))))
        }
        Action::Open { name } => {
            let (all, progress) = (all()?, work.progress().unwrap_or_default());
            let next =
                all.0.iter().find(|exercise| !progress.of(exercise).passed).or(all.0.first());
            let exercise = name
                .as_deref()
                .map_or_else(|| next.cloned().context("there is no exercise"), find)?;
            window::run_exercise(Practice::new(all, work, checker()), exercise)
        }
        Action::Hint { name } => hint(&*find(name)?, &work),
        Action::Reset { name } => {
            let exercise = find(name)?;
            tell_of_copies(&work.replace(&exercise, &exercise.start)?);
            work.note(&exercise, |record| record.passed = false)?;
            say(format_args!(
                "the starting files are back in {}",
                work.folder_of(&exercise).display()
            ));
            Ok(())
        }
        Action::Check { names, json } => {
            check(&all()?.only(names).context(NAME)?, &work, checker(), *json)
        }
        Action::Solution { name } => solution(&*find(name)?, flags.folder.as_ref().map(|_| &work)),
        Action::Verify { folder, only, pictures } => {
            let ours = || all()?.only(only).context(NAME);
            let exercises =
                folder.as_deref().map_or_else(ours, |pack| Exercises::of_pack(pack, only))?;
            verify::run(&exercises, pictures.as_deref())
        }
        Action::Publish { from, to } => publish::run(&Exercises::of_pack(from, &[])?, to),
        Action::Grade { students, only, out } => {
            let all = all()?;
            let class = grade::students(students, &all)?;
            let mut set = all.only(only).context(NAME)?;
            set.0.retain(|exercise| match (only.is_empty(), flags.pack.is_empty()) {
                (false, _) => true,
                (true, false) => {
                    flags.pack.iter().any(|pack| exercise.folder == pack.join(&exercise.name))
                }
                (true, true) => {
                    class.iter().any(|student| student.work.folder_of(exercise).is_dir())
                }
            });
            grade::run(&set, class, checker(), out)
        }
        Action::Worker => worker::serve(&flags.pack),
    }
}

fn list(exercises: &Exercises, work: &Work, as_json: bool) -> Result<()> {
    let progress = work.progress_or_none();
    if as_json {
        let entry = |exercise: &Exercise| {
            json!({
                "name": exercise.name,
                "lesson": exercise.lesson.name,
                "title": exercise.title,
                "files": Vec::from_iter(exercise.start.keys()),
                "hints": exercise.hints.len(),
                "kind": exercise.kind.name(),
                "passed": progress.of(exercise).passed,
            })
        };
        return print_json(exercises.0.iter().map(|exercise| entry(exercise)).collect());
    }
    let mut text = String::new();
    for of_lesson in exercises.0.chunk_by(|a, b| a.lesson == b.lesson) {
        text += &format!("{}\n", of_lesson[0].lesson.heading());
        for exercise in of_lesson {
            let tick = if progress.of(exercise).passed { 'x' } else { ' ' };
            text += &format!(
                "  [{tick}] {:<34} {:<6} {}\n",
                exercise.name,
                exercise.kind.name(),
                exercise.title
            );
        }
    }
    let passed = exercises.0.iter().filter(|exercise| progress.of(exercise).passed).count();
    print(format_args!(
        "{text}\n{passed} of {} passed. To go on: teaset exercise open\n",
        exercises.0.len()
    ))
}

fn init(exercises: &Exercises, work: &Work) -> Result<()> {
    let written: usize =
        exercises.0.iter().map(|exercise| work.begin(exercise)).sum::<Result<_>>()?;
    say(format_args!(
        "wrote {written} files to {}, and kept any that were there",
        work.folder.display()
    ));
    Ok(())
}

/// Prints the hints that were shown before, and one more.
fn hint(exercise: &Exercise, work: &Work) -> Result<()> {
    let count = exercise.hints.len();
    ensure!(count > 0, "the exercise {} has no hints", exercise.name);
    let shown = work
        .note(exercise, |record| record.hints = record.hints.saturating_add(1).min(count))?
        .of(exercise)
        .hints;
    let hints = (1..=shown)
        .zip(&exercise.hints)
        .map(|(number, hint)| format!("Hint {number} of {count}: {hint}\n"));
    print(hints.collect::<Vec<_>>().join("\n"))
}

fn check(exercises: &Exercises, work: &Work, mut worker: Worker, as_json: bool) -> Result<()> {
    let (mut results, mut failures): (Vec<Value>, usize) = Default::default();
    for exercise in &exercises.0 {
        let Verdict { passed, reason, .. } = match work.answer(exercise) {
            Ok(answer) => worker.check(&exercise.name, &answer)?,
            Err(error) => {
                Verdict::failure(format!("{error:#} Your folder is {}.", work.folder.display()))
            }
        };
        if let Err(error) = work.note(exercise, |record| record.passed = passed) {
            say(format_args!("the result is not recorded: {error:#}"));
        }
        if !as_json {
            print(format_args!(
                "{}  {}: {reason}\n",
                if passed { "pass" } else { "FAIL" },
                exercise.name
            ))?;
        }
        failures += usize::from(!passed);
        results.push(json!({ "name": exercise.name, "passed": passed, "reason": reason }));
    }
    if as_json {
        print_json(results.into())?;
    }
    ensure!(failures == 0, "{failures} of the {} answers checked did not pass", exercises.0.len());
    Ok(())
}

fn solution(exercise: &Exercise, work: Option<&Work>) -> Result<()> {
    let answers = exercise.answers().with_context(|| {
        format!("your copy of {} has no solution; your lecturer has it", exercise.name)
    })?;
    if let Some(work) = work {
        tell_of_copies(&work.replace(exercise, &answers.solution)?);
        say(format_args!("the solution is now in {}", work.folder_of(exercise).display()));
    }
    let files: String =
        answers.solution.iter().map(|(name, text)| format!("\n---- {name}\n{text}")).collect();
    print(format_args!("{}\n\n{}\n{files}", exercise.title, answers.explanation.trim()))
}

fn tell_of_copies(copies: &[PathBuf]) {
    copies.iter().for_each(|copy| say(format_args!("your work is kept in {}", copy.display())));
}
