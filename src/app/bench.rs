//! `--bench`: how long a moving frame takes, and each pass of it.

use std::fmt::Write;
use std::time::{Duration, Instant};

use anyhow::Result;
use glam::{UVec2, Vec2};
use serde_json::{Value, json};

use super::drafts::FrameTimes;
use super::renderer::Renderer;
use super::{Request, Shot};
use crate::files::sources::Sources;
use crate::gl::{Gl, context};
use crate::lesson::Timing;

/// Frames are timed until there are `MOST_FRAMES`, or at least `FEWEST_FRAMES` after `PERIOD`.
const FEWEST_FRAMES: usize = 5;
const MOST_FRAMES: usize = 200;
const PERIOD: Duration = Duration::from_millis(1500);

/// Each of `versus` is an assignment that gives another shot to compare with.
pub fn run(
    request: Request,
    size: UVec2,
    shaders: &Sources,
    versus: &[String],
    as_json: bool,
) -> Result<()> {
    let gl = context::headless()?;
    let (renderer, mut shot) = request.start(&gl, shaders);
    let may_draft = try_out(renderer, &mut shot, size)?;
    let moving = |shot: &Shot| if may_draft { shot.drafted() } else { shot.clone() };
    let mut runs = vec![Run::warmed_up(&gl, shaders, moving(&shot), size)?];
    for assignment in versus {
        let mut rival = shot.clone();
        rival.settings.apply(assignment)?;
        runs.push(Run::warmed_up(&gl, shaders, moving(&rival), size)?);
    }

    // The shots take turns, so that a busy machine slows them all alike.
    let period = PERIOD * runs.len() as u32;
    let rounds = repeat(period, || runs.iter_mut().map(Run::frame).collect::<Result<Vec<_>>>())?;
    let median_of = |run: usize| median(rounds.iter().map(|round| round[run]));
    let rivals = versus.iter().zip((1..).map(median_of));
    let (count, frame_ms, first_ms) = (rounds.len(), median_of(0), runs[0].first_ms);
    let (is_draft, passes) = (moving(&shot) != shot, runs[0].median_passes()?);

    // The rivals' memory is not this lesson's.
    runs.truncate(1);
    let (renderer, memory) = (&gl.driver().renderer, gl.memory_used() as f64 / f64::from(1 << 20));
    if as_json {
        let passes: Value =
            passes.iter().map(|(name, ms)| json!({ "name": name, "ms": ms })).collect();
        let rivals: Value = rivals.map(|(set, ms)| json!({ "set": set, "frame_ms": ms })).collect();
        return super::listing::print_json(json!({
            "renderer": renderer, "frame_ms": frame_ms, "frames": count, "draft": is_draft,
            "first_frame_ms": first_ms, "memory_mib": memory, "passes": passes, "versus": rivals,
        }));
    }
    let mut text = format!("{} at {}x{} on {renderer}\n", shot.lesson().name, size.x, size.y);
    let kind = if is_draft { "a moving frame with draft=on" } else { "a moving frame" };
    writeln!(text, "{first_ms:9.2} ms  the first frame")?;
    writeln!(text, "{frame_ms:9.2} ms  {kind}, the median of {count}")?;
    for (name, ms) in passes {
        writeln!(text, "{ms:9.2} ms    {name}")?;
    }
    writeln!(text, "{memory:9.2} MiB in textures and buffers")?;
    for (assignment, ms) in rivals {
        writeln!(text, "{ms:9.2} ms  with {assignment}, {:.2} times as long", ms / frame_ms)?;
    }
    super::print(text)
}

/// Does what the window would with a card's values: fits them into the memory, and times a few full
/// frames. Returns whether the window would then draw drafts.
fn try_out(mut renderer: Renderer, shot: &mut Shot, size: UVec2) -> Result<bool> {
    let mut times = FrameTimes::default();
    let (gl, needs_trial) =
        (renderer.gl.clone(), !times.call_for_drafts(&shot.settings) && shot.drafted() != *shot);
    for _ in (0..3).filter(|_| needs_trial) {
        let start = Instant::now();
        let (drawn, notice) =
            renderer.within_memory(shot, |it, shot| it.render(shot, size).map(drop));
        notice.inspect(|text| super::say(text));
        drawn?;
        gl.wait();
        times.note(start.elapsed());
        shot.settings.orbit(Vec2::X);
    }
    Ok(times.call_for_drafts(&shot.settings))
}

struct Run {
    renderer: Renderer,
    shot: Shot,
    gl: Gl,
    size: UVec2,
    first_ms: f64,
    /// The next drag of the mouse, in pixels to the right.
    sway: f32,
}

impl Run {
    /// The first frames compile shaders and fill buffers.
    fn warmed_up(gl: &Gl, shaders: &Sources, shot: Shot, size: UVec2) -> Result<Self> {
        let renderer = Renderer::new(gl, shaders);
        let mut run = Self { renderer, shot, gl: gl.clone(), size, first_ms: 0.0, sway: 1.0 };
        run.first_ms = run.frame()?;
        run.frame()?;
        Ok(run)
    }

    /// Milliseconds until the GPU has finished the next frame. If nothing in the scene moves, the
    /// eye sways, as the window would otherwise draw nothing at all.
    fn frame(&mut self) -> Result<f64> {
        let start = Instant::now();
        self.renderer.render(&self.shot, self.size)?;
        self.gl.wait();
        let took = start.elapsed();
        let settings = &mut self.shot.settings;
        if settings.is_animated() {
            settings.time += 1.0 / 30.0;
        } else {
            settings.orbit(Vec2::X * self.sway);
            self.sway = -self.sway;
        }
        Ok(1e3 * took.as_secs_f64())
    }

    /// Waiting after each pass keeps passes from overlapping, so they are timed in frames apart.
    fn median_passes(&mut self) -> Result<Vec<(String, f64)>> {
        self.renderer.timing = Some(Timing::Waiting);
        let frames = repeat(PERIOD, || self.frame().map(|_| self.renderer.pass_times()))?;
        let fullest = frames.iter().max_by_key(|passes| passes.len()).into_iter().flatten();
        let times_of = |name: String| {
            let found = frames.iter().map(|passes| passes.iter().find(|pass| pass.name == name));
            let ms = median(found.map(|pass| pass.map_or(0.0, |pass| pass.cpu_ms)));
            (name, ms)
        };
        Ok(fullest.map(|pass| pass.name.clone()).map(times_of).collect())
    }
}

fn repeat<T>(period: Duration, mut measure: impl FnMut() -> Result<T>) -> Result<Vec<T>> {
    let (start, mut results) = (Instant::now(), Vec::new());
    while results.len() < FEWEST_FRAMES || (results.len() < MOST_FRAMES && start.elapsed() < period)
    {
        results.push(measure()?);
    }
    Ok(results)
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
