//! Drawing an answer and the solution, and saying why they differ.

use std::collections::HashMap;

use anyhow::{Context, Result};
use glam::{UVec2, Vec4};
use image::{Rgb, RgbImage};

use super::{Exercise, Goal, Shaders, compare};
use crate::app::likeness::Difference;
use crate::app::renderer::Renderer;
use crate::files::sources::{Sources, built_in_shaders};
use crate::gl::{self, Gl};

/// How the reason begins while the files are the starting ones, or are not there.
pub const NOT_BEGUN: &str = "Not begun:";

#[derive(Clone)]
pub struct Verdict {
    pub passed: bool,
    pub reason: String,
    /// The case that the pictures show: the first that failed, or else the first.
    pub case: usize,
    /// The answer's picture, the goal and their difference; or none, if nothing was drawn.
    pub pictures: Vec<RgbImage>,
}

impl Verdict {
    pub fn failure(reason: impl ToString) -> Self {
        Self { passed: false, reason: reason.to_string(), case: 0, pictures: Vec::new() }
    }

    pub fn is_untouched(&self) -> bool {
        self.reason.starts_with(NOT_BEGUN)
    }
}

pub struct Checker {
    pub(super) renderer: Renderer,
    /// What the renderer's shaders are at present.
    loaded: Option<Shaders>,
    /// The last exercise's name, and what its own answers draw in its cases.
    known: (String, HashMap<(Shaders, usize), RgbImage>),
}

impl Checker {
    pub fn new(gl: &Gl) -> Self {
        let renderer = Renderer::new(gl, &Sources::in_memory(&Shaders::new()));
        Self { renderer, loaded: None, known: Default::default() }
    }

    /// The colours of one case, bottom row first.
    fn floats(&mut self, exercise: &Exercise, shaders: &Shaders, case: usize) -> Result<Vec<Vec4>> {
        if self.known.0 != exercise.name {
            (self.known, self.loaded) = ((exercise.name.clone(), HashMap::new()), None);
        }
        if self.loaded.as_ref() != Some(shaders) {
            // Each answer gets a new lesson and new programs. Otherwise one that writes nothing would
            // show the solution's buffers, and one that does not compile would draw with its programs.
            self.renderer = Renderer::new(&self.renderer.gl, &Sources::in_memory(shaders));
            // Floats keep a NaN.
            self.renderer.format = gl::RGBA32F;
            self.loaded = Some(shaders.clone());
        }
        let picture = self.renderer.render(&exercise.shot(case)?, exercise.size)?;
        Ok(picture.colour()?.read_floats(0, UVec2::ZERO, exercise.size))
    }

    fn draw(&mut self, exercise: &Exercise, shaders: &Shaders, case: usize) -> Result<RgbImage> {
        let (floats, size) = (self.floats(exercise, shaders, case)?, exercise.size);
        Ok(RgbImage::from_fn(size.x, size.y, |x, y| {
            let colour = floats[((size.y - 1 - y) * size.x + x) as usize].truncate();
            Rgb(colour.to_array().map(|channel| (255.0 * channel).round() as u8))
        }))
    }

    /// The same for one of the exercise's own answers, whose pictures are kept.
    pub(super) fn known(
        &mut self,
        exercise: &Exercise,
        shaders: &Shaders,
        case: usize,
    ) -> Result<RgbImage> {
        let key = (shaders.clone(), case);
        if let Some(picture) = self.known.1.get(&key).filter(|_| self.known.0 == exercise.name) {
            return Ok(picture.clone());
        }
        let picture = self.draw(exercise, shaders, case)?;
        self.known.1.insert(key, picture.clone());
        Ok(picture)
    }

    /// The right picture of each case.
    pub fn goals(&mut self, exercise: &Exercise) -> Result<Vec<RgbImage>> {
        match &exercise.goal {
            Goal::Pictures { pictures, .. } => Ok(pictures.clone()),
            Goal::Solved(answers) => (0..exercise.cases.len())
                .map(|case| self.known(exercise, &answers.solution, case))
                .collect::<Result<_>>()
                .with_context(|| {
                    format!(
                        "the files in {} cannot be drawn here",
                        exercise.folder.join("solution").display()
                    )
                }),
        }
    }

    /// A fault of the answer gives a verdict. An error is the exercise's or the driver's.
    pub fn check(&mut self, exercise: &Exercise, answer: &Shaders) -> Result<Verdict> {
        let goals = self.goals(exercise)?;
        // Even the solution's own text is drawn anew.
        self.loaded = None;
        let is_foreign =
            matches!(&exercise.goal, Goal::Pictures { driver, .. } if *driver != self.driver());
        let (mut first, mut is_exact) = (Vec::new(), true);
        for (case, goal) in goals.into_iter().enumerate() {
            let yours = match self.draw(exercise, answer, case) {
                Ok(picture) => picture,
                Err(error) => return Ok(Verdict::failure(format!("It does not run. {error:#}"))),
            };
            let is_same = exercise.tolerance().accepts(&yours, &goal);
            let is_near = is_foreign
                && *answer != exercise.start
                && Difference::between(&yours, &goal).is_slight();
            if !is_same && !is_near {
                let reason = self.diagnose(exercise, answer, case, &yours, &goal);
                return Ok(Verdict {
                    passed: false,
                    reason,
                    case,
                    pictures: pictures(yours, goal),
                });
            }
            is_exact &= is_same;
            if case == 0 {
                first = pictures(yours, goal);
            }
        }
        let reason = match is_exact {
            true => "Your picture matches the goal in every case.",
            false => {
                "Your pictures are close to the goal's, which another driver drew. Your lecturer's check is stricter."
            }
        };
        Ok(Verdict { passed: true, reason: reason.to_owned(), case: 0, pictures: first })
    }

    pub fn driver(&self) -> String {
        let driver = self.renderer.gl.driver();
        format!("{}, {}", driver.renderer, driver.version)
    }

    fn diagnose(
        &mut self,
        exercise: &Exercise,
        answer: &Shaders,
        case: usize,
        yours: &RgbImage,
        goal: &RgbImage,
    ) -> String {
        let difference = exercise.tolerance().describe(yours, goal);
        if *answer == exercise.start {
            return format!("{NOT_BEGUN} these are the starting files. {difference}");
        }
        let warnings = self.renderer.shader_warnings();
        let cause =
            self.known_mistake(exercise, case, yours).or_else(|| self.nans(exercise, answer, case));
        let flags = Some(exercise.cases[case].as_str())
            .filter(|it| !it.is_empty())
            .unwrap_or("the lesson as it opens");
        let place =
            (case > 0).then(|| format!("The first case is right, but not this one: {flags}."));
        let is_extra =
            |name: &&String| !exercise.start.contains_key(*name) && built_in(name).is_some();
        let extras: Vec<&str> = answer.keys().filter(is_extra).map(String::as_str).collect();
        let extras = (!extras.is_empty()).then(|| {
            format!(
                "You have also changed {}, which this exercise does not need.",
                extras.join(" and ")
            )
        });
        let sentences =
            extras.into_iter().chain(place).chain(cause).chain([difference]).chain(warnings);
        sentences.collect::<Vec<_>>().join(" ")
    }

    fn known_mistake(
        &mut self,
        exercise: &Exercise,
        case: usize,
        yours: &RgbImage,
    ) -> Option<String> {
        let mistakes = exercise
            .answers()
            .iter()
            .flat_map(|answers| &answers.wrong)
            .filter_map(|(shaders, says)| Some((shaders, says.as_deref()?)))
            .collect::<Vec<_>>();
        let unchanged = (&exercise.start, "The picture is still that of the starting files.");
        let mut distance = |shaders: &Shaders| {
            Some(
                exercise
                    .tolerance()
                    .wrong_pixels(yours, &self.known(exercise, shaders, case).ok()?)
                    .len(),
            )
        };
        let distances = mistakes
            .into_iter()
            .chain([unchanged])
            .filter_map(|(shaders, says)| Some((distance(shaders)?, says)));
        // Half of the allowance keeps a slight mistake apart from another slight one.
        let (distance, says) = distances.min_by_key(|(distance, _)| *distance)?;
        (2 * distance <= exercise.tolerance().allowance(yours)).then(|| says.to_owned())
    }

    fn nans(&mut self, exercise: &Exercise, answer: &Shaders, case: usize) -> Option<String> {
        let (mut shaders, gamma) = (answer.clone(), built_in("common/gamma_with_nan.glsl")?);
        shaders.entry("common/gamma.glsl".to_owned()).or_insert(gamma.to_owned());
        let count = self
            .floats(exercise, &shaders, case)
            .ok()?
            .iter()
            .filter(|it| it.truncate().is_nan())
            .count();
        (count > 0).then(|| format!(
            "{count} pixels are NaN, which is “not a number”. Look for 0 / 0, for sqrt or pow of a negative number, or for normalize of a zero vector."
        ))
    }
}

fn built_in(shader: &str) -> Option<&'static str> {
    built_in_shaders().find(|(name, _)| *name == shader).map(|(_, text)| text)
}

/// The three pictures of a verdict.
fn pictures(yours: RgbImage, goal: RgbImage) -> Vec<RgbImage> {
    let difference = compare::difference(&yours, &goal);
    vec![yours, goal, difference]
}
