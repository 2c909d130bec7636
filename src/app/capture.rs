//! Drawing with no window: a picture, an animation, or a frame's calls.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use glam::UVec2;
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, DynamicImage, RgbImage};
use indicatif::{ProgressBar, ProgressFinish, ProgressIterator, ProgressStyle};

use super::renderer::{self, Renderer};
use super::{Request, Shot, truth};
use crate::files::picture::Format;
use crate::files::sources::Sources;
use crate::files::{self, Existing, picture};
use crate::gl::context;
use crate::lesson::Settings;

/// The moments to draw and the files that they go to.
pub struct Output {
    times: Vec<f64>,
    fps: f64,
    files: Files,
}

enum Files {
    /// One for each moment.
    Stills(Vec<PathBuf>, Format),
    Gif(PathBuf),
}

impl Output {
    /// Frame k is at time `start + k / fps`, and has number k in its file's name.
    pub fn new(path: &Path, frames: Option<u32>, fps: f64, start: f64) -> Result<Self> {
        let times: Vec<f64> =
            (0..frames.unwrap_or(1)).map(|k| start + f64::from(k) / fps).collect();
        let most = Settings::MAX_TIME;
        ensure!(
            times.iter().all(|&time| time <= most),
            "the animation runs past the limit of {most} seconds"
        );
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gif")) {
            return Ok(Self { times, fps, files: Files::Gif(path.to_owned()) });
        }
        let shown = path.display();
        let format = Format::of(path).with_context(|| {
            format!("{shown}: the extension must be .png, .tif, .tiff, .jpg, .jpeg or .gif")
        })?;
        let paths = match (0..frames.unwrap_or(1)).map(|k| numbered(path, k)).collect() {
            Some(paths) => paths,
            None if times.len() == 1 => vec![path.to_owned()],
            None => anyhow::bail!(
                "{shown}: several frames need a number in the name, as in f%04d.png, or a .gif"
            ),
        };
        Ok(Self { times, fps, files: Files::Stills(paths, format) })
    }
}

/// The path with `number` in place of the `%d` or `%04d` in its file name, if it has one.
fn numbered(path: &Path, number: u32) -> Option<PathBuf> {
    let name = path.file_name()?.as_encoded_bytes();
    (0..name.len()).filter(|&at| name[at] == b'%').find_map(|percent| {
        let digits =
            name[percent + 1..].iter().take(2).take_while(|byte| byte.is_ascii_digit()).count();
        let (width, after) = name[percent + 1..].split_at(digits);
        let width: usize = str::from_utf8(width).ok()?.parse().unwrap_or(0);
        let name =
            [&name[..percent], format!("{number:0width$}").as_bytes(), after.strip_prefix(b"d")?]
                .concat();
        #[cfg(unix)]
        let name: std::ffi::OsString = std::os::unix::ffi::OsStringExt::from_vec(name);
        #[cfg(not(unix))]
        let name = String::from_utf8(name).ok()?;
        Some(path.with_file_name(name))
    })
}

pub fn capture(request: Request, size: UVec2, shaders: &Sources, output: &Output) -> Result<()> {
    // The ray tracer needs no driver, so it does not wait for one to start.
    let (mut renderer, mut shot) = if request.in_software.is_only_traced() {
        (None, request.in_software)
    } else {
        let (renderer, shot) = request.start(&context::headless()?, shaders);
        (Some(renderer), shot)
    };
    let mut told = BTreeSet::new();
    let pictures = output
        .times
        .iter()
        .progress_with(progress_bar(output.times.len(), "frames")?)
        .map(|&time| {
            shot.settings.time = time;
            let Some(renderer) = &mut renderer else { return truth::picture(&shot.settings, size) };
            picture(renderer, &mut shot, size, &mut told)
        });
    match &output.files {
        Files::Stills(paths, format) => pictures
            .zip(paths)
            .try_for_each(|(frame, path)| picture::save(&frame?, path, *format, Existing::Replace)),
        Files::Gif(path) => save_gif(pictures, path, output.fps),
    }
}

/// Draws one picture, and prints what the user should know of it and has not been `told` yet.
pub(super) fn picture(
    renderer: &mut Renderer,
    shot: &mut Shot,
    size: UVec2,
    told: &mut BTreeSet<String>,
) -> Result<RgbImage> {
    let draw = |renderer: &mut Renderer, shot: &Shot| renderer::read(renderer.render(shot, size)?);
    let (picture, notice) = renderer.within_memory(shot, draw);
    let summary = renderer.running().and_then(|running| running.ground_truth.summary());
    [notice, summary].iter().flatten().for_each(super::say);
    warn(renderer, shot, picture.is_ok(), told);
    picture
}

/// A bar on standard error, which shows only on a terminal and only for several things.
pub(super) fn progress_bar(count: usize, things: &str) -> Result<ProgressBar> {
    let bar = if count > 1 { ProgressBar::new(count as u64) } else { ProgressBar::hidden() };
    let style = ProgressStyle::with_template(&format!(
        "{{wide_bar}} {{pos}}/{{len}} {things}, {{eta}} to go"
    ))?;
    Ok(bar.with_style(style).with_finish(ProgressFinish::AndClear))
}

fn save_gif(pictures: impl Iterator<Item = Result<RgbImage>>, path: &Path, fps: f64) -> Result<()> {
    if fps > 50.0 {
        super::say("many viewers slow a GIF down if it has more than 50 frames a second");
    }
    files::write(path, Existing::Replace, |out| {
        let mut encoder = GifEncoder::new_with_speed(out, 5);
        encoder.set_repeat(Repeat::Infinite)?;
        // A GIF counts hundredths of a second. Rounding the ends, not the delays, keeps the pace.
        let hundredths = |k: u32| (100.0 * f64::from(k) / fps).round() as u64;
        for (k, picture) in (0..).zip(pictures) {
            let delay = Duration::from_millis(10 * (hundredths(k + 1) - hundredths(k)).max(1));
            let pixels = DynamicImage::from(picture?).into_rgba8();
            let delay = Delay::from_saturating_duration(delay);
            encoder.encode_frame(image::Frame::from_parts(pixels, 0, 0, delay))?;
        }
        Ok(())
    })
}

/// Prints the calls of the second frame: the first also compiles shaders and fills buffers.
pub fn trace(request: Request, size: UVec2, shaders: &Sources) -> Result<()> {
    let (mut renderer, mut shot) = request.start(&context::headless()?, shaders);
    let (trace, notice) = renderer.within_memory(&mut shot, |renderer, shot| {
        let (drawn, trace) = renderer.trace(shot, size);
        drawn.map(|()| trace)
    });
    notice.inspect(|text| super::say(text));
    warn(&renderer, &shot, trace.is_ok(), &mut BTreeSet::new());
    super::print(trace?)
}

/// Prints the warnings about the user's shaders that have not been `told` yet.
fn warn(renderer: &Renderer, shot: &Shot, is_drawn: bool, told: &mut BTreeSet<String>) {
    let unused = renderer.unused_uniforms(&shot.settings).into_iter().filter(|_| is_drawn);
    let warnings = renderer.shader_warnings().into_iter().chain(unused);
    warnings.filter(|warning| told.insert(warning.clone())).for_each(super::say);
}
