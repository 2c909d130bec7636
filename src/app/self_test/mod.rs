//! `teaset self-test`: every lesson on the user's own driver, against answers built into the binary.

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, ensure};
use glam::UVec2;
use image::RgbImage;
use serde_json::{Value, json};

use super::likeness::{Difference, MOST_BRIGHTNESS, MOST_WRONG};
use super::renderer::{self, Renderer};
use super::{Shot, listing, print, truth};
use crate::files::picture::{self, Format};
use crate::files::{Existing, project, sources::Sources};
use crate::gl::{Driver, context};
use crate::lesson::{Outline, Settings, Start};

const SIZE: UVec2 = UVec2::new(320, 240);

/// What a lesson's picture is compared with.
#[derive(Clone, Copy, PartialEq)]
enum Answer {
    StoredPicture,
    RayTracer,
}

impl Answer {
    fn all_for(lesson: &Outline) -> impl Iterator<Item = Self> {
        [Self::StoredPicture].into_iter().chain(lesson.truth.and(Some(Self::RayTracer)))
    }

    fn name(self) -> &'static str {
        match self {
            Self::StoredPicture => "stored picture",
            Self::RayTracer => "ray tracer",
        }
    }

    /// The lesson as it opens in software, on any driver. For the ray tracer it has no overlays,
    /// and no pictures, whose mipmaps are far from the truth at this size.
    fn shot(self, lesson: &'static Outline) -> Result<Shot> {
        let mut settings = Settings::new(lesson, Start::Opening, Default::default());
        for param in lesson.all_params().into_iter().filter(|_| self == Self::RayTracer) {
            match param.name {
                "nets" | "skeleton" => settings.assign(param.name, "off")?,
                "colour" => settings.assign(param.name, "material")?,
                _ => {}
            }
        }
        Ok(Shot::new(settings))
    }

    fn picture(self, shot: &Shot) -> Result<RgbImage> {
        if self == Self::RayTracer {
            return truth::picture(&shot.settings, SIZE);
        }
        project::reference_picture(shot.lesson().name)
    }
}

/// One row of the table.
struct Check {
    lesson: &'static str,
    answer: Answer,
    /// The picture and how it differs, or else the OpenGL error or whatever kept it from being drawn.
    outcome: Result<(RgbImage, Difference)>,
    seconds: f64,
}

impl Check {
    fn run(renderer: &mut Renderer, shot: &Shot, answer: Answer) -> Self {
        let start = Instant::now();
        let mut compare = || {
            let actual = renderer::read(renderer.render(shot, SIZE)?)?;
            renderer.gl.check()?;
            let difference = Difference::between(&actual, &answer.picture(shot)?);
            Ok((actual, difference))
        };
        let outcome = compare();
        Self { lesson: shot.lesson().name, answer, outcome, seconds: start.elapsed().as_secs_f64() }
    }

    fn has_passed(&self) -> bool {
        self.outcome.as_ref().is_ok_and(|(_, difference)| difference.is_slight())
    }

    /// Saves the actual and the difference pictures of a check that has failed.
    fn leave_pictures(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let (Ok((actual, difference)), false) = (&self.outcome, self.has_passed()) else {
            return Ok(Vec::new());
        };
        crate::files::create_folder(folder)?;
        let save = |(role, pixels): (&str, &RgbImage)| {
            let path = folder.join(format!(
                "{}-{}-{role}.png",
                self.lesson,
                self.answer.name().replace(' ', "-")
            ));
            picture::save(pixels, &path, Format::Png, Existing::Replace).map(|()| path)
        };
        [("actual", actual), ("difference", &difference.picture)].into_iter().map(save).collect()
    }

    fn row(&self) -> String {
        let verdict = if self.has_passed() { "ok" } else { "FAILED" };
        let start = format!(
            "{:<10}  {:<14}  {verdict:<6}  {:>7.1}",
            self.lesson,
            self.answer.name(),
            self.seconds
        );
        match &self.outcome {
            Ok((_, it)) => {
                format!("{start}  {:>11.2}%  {:>10.2}\n", 100.0 * it.wrong, it.brightness)
            }
            Err(error) => {
                format!("{start}\n    {}\n", format!("{error:#}").replace('\n', "\n    "))
            }
        }
    }

    fn json(&self, pictures: &[PathBuf]) -> Value {
        let difference = self.outcome.as_ref().ok().map(|(_, difference)| difference);
        json!({
            "lesson": self.lesson,
            "against": self.answer.name(),
            "passed": self.has_passed(),
            "seconds": self.seconds,
            "wrong": difference.map(|it| it.wrong),
            "brightness": difference.map(|it| it.brightness),
            "error": self.outcome.as_ref().err().map(|error| format!("{error:#}")),
            "pictures": Vec::from_iter(pictures.iter().map(|path| path.display().to_string())),
        })
    }
}

/// Fails if any check does. Each row is printed at once, so that a driver's crash shows where it was.
pub fn run(
    lessons: &[&'static Outline],
    shaders: &Sources,
    folder: &Path,
    as_json: bool,
) -> Result<()> {
    let gl = context::headless()?;
    let Driver { vendor, renderer: name, version, .. } = gl.driver();
    let (teaset, system) = (env!("CARGO_PKG_VERSION"), std::env::consts::OS);
    let tell = |text: String| if as_json { Ok(()) } else { print(text) };
    tell(format!(
        "teaset {teaset} on {system}\nRenderer  {name}\nVendor    {vendor}\nOpenGL    {version}\n\n\
         Lesson      Against         Result  Seconds  Wrong pixels  Brightness\n"
    ))?;

    let (mut renderer, mut checks, mut failed, mut has_pictures) =
        (Renderer::new(&gl, shaders), Vec::new(), 0, false);
    for &lesson in lessons {
        for answer in Answer::all_for(lesson) {
            let check = Check::run(&mut renderer, &answer.shot(lesson)?, answer);
            tell(check.row())?;
            // A folder that cannot be written must not cost the rest of the report.
            let pictures = check
                .leave_pictures(folder)
                .inspect_err(|error| super::say(format_args!("{error:#}")));
            let pictures = pictures.unwrap_or_default();
            failed += usize::from(!check.has_passed());
            has_pictures |= !pictures.is_empty();
            checks.push(check.json(&pictures));
        }
    }

    let passed = checks.len() - failed;
    tell(format!(
        "\nA check allows {}% of wrong pixels, and a brightness that is off by {MOST_BRIGHTNESS} in 255.\n\
         {passed} passed, {failed} failed\n",
        100.0 * MOST_WRONG
    ))?;
    if as_json {
        listing::print_json(json!({
            "teaset": teaset, "system": system, "vendor": vendor, "renderer": name,
            "version": version, "passed": failed == 0, "checks": checks,
        }))?;
    }
    let pictures = if has_pictures {
        format!("; see the pictures in {}", folder.display())
    } else {
        String::new()
    };
    ensure!(failed == 0, "{failed} of the checks failed{pictures}");
    Ok(())
}
