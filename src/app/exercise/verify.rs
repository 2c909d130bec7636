//! `teaset exercise verify`: whether each exercise of a pack tells right from wrong.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use image::{RgbImage, imageops};

use super::check::Checker;
use super::pack::Exercises;
use super::{Exercise, Shaders};
use crate::app::print;
use crate::files::glsl::Joined;
use crate::files::glsl::tokens::tokens;
use crate::files::picture::{self, Format};
use crate::files::sources::Sources;
use crate::files::{self, Existing, text};
use crate::gl::context;

/// Another driver rounds otherwise. So a right answer must stay within half of the allowance of
/// wrong pixels, and a wrong answer must pass twice the allowance.
const MARGIN: usize = 2;

pub fn run(exercises: &Exercises, pictures: Option<&Path>) -> Result<()> {
    let (mut checker, mut failures) = (Checker::new(&context::headless()?), 0);
    for exercise in &exercises.0 {
        let start = Instant::now();
        let outcome = verify(&mut checker, exercise);
        let (name, seconds) = (&exercise.name, start.elapsed().as_secs_f64());
        match &outcome {
            Ok(figures) => print(format_args!("ok    {name:<36} {seconds:5.1} s  {figures}\n"))?,
            Err(error) => print(format_args!("FAIL  {name}: {error:#}\n"))?,
        }
        failures += usize::from(outcome.is_err());
        if let Some((folder, Ok(sheet))) =
            pictures.map(|folder| (folder, contact_sheet(&mut checker, exercise)))
        {
            files::create_folder(folder)?;
            picture::save(
                &sheet,
                &folder.join(format!("{name}.png")),
                Format::Png,
                Existing::Replace,
            )?;
        }
    }
    ensure!(failures == 0, "{failures} of {} exercises are not sound", exercises.0.len());
    Ok(())
}

/// Returns the most wrong pixels of a right answer, and the fewest by which a wrong one fails.
fn verify(checker: &mut Checker, exercise: &Exercise) -> Result<String> {
    let answers = exercise.answers().context("it is a students' copy, which has no solution")?;
    ensure!(
        !answers.also_right.is_empty() && !answers.wrong.is_empty(),
        "it needs an [[also-right]] and a [[wrong]]"
    );
    ensure!((2..=3).contains(&exercise.hints.len()), "it needs two or three hints");
    let (goals, tolerance) = (checker.goals(exercise)?, exercise.tolerance());
    let allowance = tolerance.allowance(&goals[0]);
    let constant = with_constant_colour(checker, exercise, &answers.solution);

    // The wrong pixels of the worst case, or of the first that is clearly wrong.
    let worst =
        |checker: &mut Checker, shaders: &Shaders, cases: usize, what: &str| -> Result<usize> {
            let mut most = 0;
            for (case, goal) in goals.iter().enumerate().take(cases) {
                let picture = checker
                    .known(exercise, shaders, case)
                    .with_context(|| format!("{what} does not run"))?;
                most = most.max(tolerance.wrong_pixels(&picture, goal).len());
                if most > MARGIN * allowance {
                    break;
                }
            }
            Ok(most)
        };

    let verdict = checker.check(exercise, &answers.solution)?;
    ensure!(verdict.passed, "the solution draws another picture each time. {}", verdict.reason);
    let mut right = 0;
    for (number, shaders) in (1..).zip(&answers.also_right) {
        right = right.max(worst(checker, shaders, goals.len(), &format!("also-right {number}"))?);
        ensure!(
            MARGIN * right <= allowance,
            "also-right {number} has {right} wrong pixels; keep it within {}",
            allowance / MARGIN
        );
    }

    // The start must be wrong in the case that the window opens on.
    let mut wrongs = vec![
        (&exercise.start, 1, "the start".to_owned()),
        (&constant, goals.len(), "a constant colour".to_owned()),
    ];
    wrongs.extend(
        (1..)
            .zip(&answers.wrong)
            .map(|(number, it)| (&it.0, goals.len(), format!("wrong {number}"))),
    );
    let mut wrong = usize::MAX;
    for (shaders, cases, what) in wrongs {
        wrong = wrong.min(worst(checker, shaders, cases, &what)?);
        ensure!(
            wrong > MARGIN * allowance,
            "{what} has only {wrong} wrong pixels; it needs over {}",
            MARGIN * allowance
        );
    }
    for (number, (shaders, says)) in
        (1..).zip(&answers.wrong).filter(|(_, it)| it.0 != exercise.start)
    {
        let Some(says) = says else { continue };
        let reason = checker.check(exercise, shaders)?.reason;
        ensure!(
            reason.contains(says),
            "wrong {number} does not get its own message, but: {reason}"
        );
    }
    Ok(format!("right within {right} pixels, wrong by {wrong} or more, of {allowance} allowed"))
}

/// The solution, with the fragment shaders that use it made to end in one flat colour. If none
/// does, it is a compute shader's, and all the lesson's own fragment shaders are taken.
fn with_constant_colour(checker: &Checker, exercise: &Exercise, solution: &Shaders) -> Shaders {
    let sources = Sources::in_memory(solution);
    let (mut users, mut others) = (Vec::new(), Vec::new());
    for build in checker.renderer.programs() {
        let join =
            |file: &&str| Joined::build(file, &build.variant, &mut |name| sources.find(name)).ok();
        let stages: Vec<Joined> = build.files.iter().filter_map(join).collect();
        let uses_it = stages
            .iter()
            .flat_map(|it| &it.files)
            .any(|file| exercise.start.contains_key(&file.name));
        let last = stages
            .last()
            .map(|stage| stage.files[0].name.clone())
            .filter(|name| name.ends_with(".frag"));
        if uses_it { users.extend(last) } else { others.extend(last) }
    }
    let flatten = |name: &String| {
        let code = text::decode(&sources.find(name).ok()??.bytes);
        let words = tokens(&code);
        let [_, _, output, after] =
            words.array_windows::<4>().find(|[a, b, ..]| [a.text, b.text] == ["out", "vec4"])?;
        let output = match after.text {
            "[" => format!("for (int i = 0; i < {0}.length(); i++) {0}[i]", output.text),
            _ => output.text.to_owned(),
        };
        let end = code.rfind('}')?;
        Some((
            name.clone(),
            format!("{}{output} = vec4(0.5, 0.5, 0.5, 1.0);\n{}", &code[..end], &code[end..]),
        ))
    };
    let mut flat: Shaders = users.iter().filter_map(flatten).collect();
    if flat.is_empty() {
        flat = others.iter().filter_map(flatten).collect();
    }
    solution.clone().into_iter().chain(flat).collect()
}

/// A row of the start's pictures over a row of the goal's.
fn contact_sheet(checker: &mut Checker, exercise: &Exercise) -> Result<RgbImage> {
    let (goals, size) = (checker.goals(exercise)?, exercise.size);
    let mut sheet = RgbImage::new(size.x * goals.len() as u32, 2 * size.y);
    for (case, goal) in goals.iter().enumerate() {
        let x = case as i64 * i64::from(size.x);
        imageops::replace(&mut sheet, &checker.known(exercise, &exercise.start, case)?, x, 0);
        imageops::replace(&mut sheet, goal, x, size.y.into());
    }
    Ok(sheet)
}
