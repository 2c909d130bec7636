//! The state behind the window: the shot, its clock, and what was learnt by drawing it.
//! Keys and the panel both act through here.

mod editing;
mod practice;
mod touring;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use glam::{UVec2, Vec2};
use image::RgbImage;

use crate::app::drafts::FrameTimes;
use crate::app::renderer::Renderer;
use crate::app::shell::Shell;
use crate::app::{Against, Shot, command, renderer, say};
use crate::cli::Flags;
use crate::course;
use crate::files::edits::{self, Edits};
use crate::files::picture::Format;
use crate::files::sources::Sources;
use crate::files::{Existing, picture};
use crate::gl::{Framebuffer, Gl, Trace};
use crate::lesson::{Build, Outline, OwnUniform, PassTime, Progress, Settings, Timing, View};
pub use practice::Practice;

/// One step in time, in seconds.
const STEP: f64 = 1.0 / 30.0;

/// How long a frame may spend on long work, such as tracing rays, before input is read again.
const TIME_BUDGET: Duration = Duration::from_millis(60);

/// While the scene moves, thumbnails and the trace are renewed this often.
const INSPECTION_PERIOD: Duration = Duration::from_millis(700);

/// What the panel would like a frame to yield beside the picture.
#[derive(Clone, Copy, PartialEq)]
pub enum Wants {
    Nothing,
    Thumbnails(UVec2),
    Trace,
}

/// Something to tell the user for a while.
pub struct Message {
    pub text: String,
    pub is_error: bool,
    pub until: Instant,
}

/// The last renewal of the thumbnails or the trace.
struct Inspection {
    wants: Wants,
    /// When it ended, so that a slow one leaves time for plain frames.
    ended: Instant,
    /// Whether the picture has changed since.
    is_stale: bool,
}

impl Inspection {
    fn just_made(wants: Wants) -> Self {
        Self { wants, ended: Instant::now(), is_stale: false }
    }

    fn is_due(&self) -> bool {
        self.wants != Wants::Nothing && self.is_stale && self.ended.elapsed() >= INSPECTION_PERIOD
    }
}

pub struct Workbench {
    pub shot: Shot,
    pub lecture: Option<touring::Lecture>,
    /// The exercises, once they have been asked for.
    pub practice: Option<Practice>,
    pub attempt: Option<practice::Attempt>,
    pub is_paused: bool,
    pub gl: Gl,
    pub shaders: Sources,
    pub edits: Edits,
    /// Counts the changes of shaders.
    pub shader_edition: u64,
    /// Why the picture is not the one that was asked for, such as a shader that does not compile.
    pub errors: Vec<String>,
    /// About shaders that run, but not as their author may think.
    pub warnings: Vec<String>,
    /// The uniforms that the user has added to this lesson's shaders.
    pub own_uniforms: Vec<OwnUniform>,
    /// The programs that this lesson has drawn with.
    pub programs: Vec<Build>,
    pub message: Option<Message>,
    /// New thumbnails, for the panel to take.
    pub thumbnails: Vec<(&'static View, RgbImage)>,
    pub trace: Trace,
    /// `shaders` and `edits` as the window opened with them, while others are in use.
    own_shaders: Option<(Sources, Edits)>,
    renderer: Renderer,
    editing: editing::State,
    /// The last lesson that was seen to trace rays of its own.
    tracing_lesson: Option<&'static Outline>,
    /// When the clock last advanced, while it runs.
    last_tick: Option<Instant>,
    /// What the renderer's picture shows.
    drawn: Option<(Shot, UVec2)>,
    inspection: Inspection,
    /// Those of the lesson that was drawn last.
    frame_times: FrameTimes,
}

impl Workbench {
    pub fn new(gl: &Gl, shot: Shot, shaders: Sources, flags: &Flags) -> Self {
        let renderer = window_renderer(gl, &shaders, flags.memory);
        Self {
            shot,
            lecture: None,
            practice: None,
            attempt: None,
            is_paused: flags.time.is_some(),
            gl: gl.clone(),
            edits: Edits::new(&shaders, flags.shaders.as_deref(), edits::data_directory()),
            shaders,
            shader_edition: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
            own_uniforms: Vec::new(),
            programs: Vec::new(),
            message: None,
            thumbnails: Vec::new(),
            trace: Trace::default(),
            own_shaders: None,
            renderer,
            editing: editing::State::default(),
            tracing_lesson: None,
            last_tick: None,
            drawn: None,
            inspection: Inspection::just_made(Wants::Nothing),
            frame_times: FrameTimes::default(),
        }
    }

    /// Whether time is changing the picture. A lesson that cannot draw stands still.
    pub fn is_moving(&self) -> bool {
        !self.is_paused
            && (self.shot.settings.is_animated() || self.reads_time())
            && self.picture().is_some()
    }

    #[doc(alias = "IdleFunc")]
    pub fn advance_clock(&mut self) {
        let now = Instant::now();
        if let Some(last) = self.last_tick.filter(|_| self.is_moving()) {
            // After a stall, or a spell minimised, the scene goes on from where it was.
            self.pass_time((now - last).as_secs_f64().min(0.25));
        }
        self.last_tick = self.is_moving().then_some(now);
    }

    fn pass_time(&mut self, seconds: f64) {
        self.shot.settings.time = (self.shot.settings.time + seconds) % Settings::MAX_TIME;
    }

    pub fn step_time(&mut self) {
        self.is_paused = true;
        self.pass_time(STEP);
    }

    /// Changes the settings. Starting a motion also ends a pause.
    pub fn change<T>(&mut self, edit: impl FnOnce(&mut Settings) -> T) -> T {
        let before = self.shot.settings.motions();
        let result = edit(&mut self.shot.settings);
        self.is_paused &= self.shot.settings.motions() <= before;
        result
    }

    pub fn toggle_wipe(&mut self) {
        if self.renderer.goal.is_some() {
            (self.shot.wipe, self.shot.against) = (self.shot.wipe.xor(Some(0.5)), Against::Goal);
            return;
        }
        // A lesson that has only one thing to be held against leaves no choice.
        let against = match Against::offered_by(self.shot.lesson())[..] {
            [only] => only,
            _ => self.shot.against,
        };
        let toggled = self.shot.set_wipe(self.shot.wipe.xor(Some(0.5)), against);
        self.report(toggled.map(|()| None));
    }

    /// Whether the picture is of the present shot, or of its draft.
    pub fn is_current(&self) -> bool {
        self.drawn.as_ref().is_some_and(|(drawn, _)| *drawn == self.shot) || self.shows_draft()
    }

    /// Whether `programs` and the like are those of the present lesson and shaders.
    pub fn has_drawn_the_lesson(&self) -> bool {
        self.drawn.as_ref().is_some_and(|(drawn, _)| drawn.lesson() == self.shot.lesson())
    }

    /// Whether a better picture of the present shot is still to be drawn.
    pub fn shows_draft(&self) -> bool {
        self.drawn
            .as_ref()
            .is_some_and(|(drawn, _)| *drawn != self.shot && *drawn == self.shot.drafted())
    }

    /// Whether the last picture was a draft, though the scene may have moved on since.
    pub fn has_drawn_a_draft(&self) -> bool {
        let draft = self.shot.settings.drafted();
        let is_of = |(drawn, _): &(Shot, UVec2)| drawn.settings.values() == draft.values();
        draft != self.shot.settings && self.drawn.as_ref().is_some_and(is_of)
    }

    /// Whether the picture is ray traced, in whole or in part. At another size, it would have to
    /// start again from black.
    pub fn is_traced(&self) -> bool {
        self.shot.shows_truth() || self.tracing_lesson == Some(self.shot.lesson())
    }

    /// The shot, or its draft if that will do for now.
    fn next_shot(&self, is_hurried: bool) -> Shot {
        let is_draft = match &self.drawn {
            // Only the wipe, the view or the size is new. A draft would throw away the rays and
            // the renderings that these settings have gathered.
            Some((drawn, _)) if drawn.settings == self.shot.settings => false,
            // A lesson's first picture is a draft, so that stepping through the course is quick.
            Some((drawn, _)) if drawn.lesson() != self.shot.lesson() => true,
            _ => is_hurried,
        };
        let is_draft = is_draft && self.frame_times.call_for_drafts(&self.shot.settings);
        if is_draft { self.shot.drafted() } else { self.shot.clone() }
    }

    /// Draws the shot, unless the picture shows it already. Returns whether the panel has news.
    pub fn refresh(&mut self, size: UVec2, wants: Wants, is_hurried: bool) -> bool {
        if self.drawn.as_ref().is_some_and(|(drawn, _)| drawn.lesson() != self.shot.lesson()) {
            self.frame_times = FrameTimes::default();
        }
        let mut shot = self.next_shot(is_hurried);
        let is_same = self.drawn.as_ref().is_some_and(|drawn| (&drawn.0, drawn.1) == (&shot, size));
        let is_new = self.progress().is_some() || !is_same;
        self.inspection.is_stale |= is_new;
        let is_other_tab = std::mem::replace(&mut self.inspection.wants, wants) != wants;
        let inspects = (is_other_tab && wants != Wants::Nothing) || self.inspection.is_due();
        if !(is_new || inspects) {
            return false;
        }

        let is_unfinished = self.progress().is_some();
        let wanted =
            (!is_same || inspects).then_some(if inspects { wants } else { Wants::Nothing });
        let outcome = self.draw(&mut shot, size, wanted);
        if inspects {
            self.inspection = Inspection::just_made(wants);
        }
        let is_tracing = self.progress().is_some_and(|progress| progress.task == Progress::TRACING);
        // The thumbnails hold the truth too.
        if is_tracing && !shot.shows_truth() && !inspects {
            self.tracing_lesson = Some(shot.lesson());
        }
        self.drawn = Some((shot, size));
        let mut errors = self.renderer.shader_errors();
        if let Some(error) =
            outcome.err().map(|error| format!("{error:#}")).filter(|error| !errors.contains(error))
        {
            errors.push(error);
        }
        errors.iter().filter(|error| !self.errors.contains(error)).for_each(say);
        let has_news =
            self.take_shader_news() || is_unfinished || inspects || errors != self.errors;
        self.errors = errors;
        has_news
    }

    /// Draws a frame that yields what is `wanted`, or with none goes on with the last frame's work.
    /// If memory is short, the quality steps down for good.
    fn draw(&mut self, shot: &mut Shot, size: UVec2, wanted: Option<Wants>) -> Result<()> {
        let Self { renderer, gl, trace, thumbnails, .. } = self;
        let (start, is_full) = (Instant::now(), *shot == self.shot);
        let (outcome, notice) = renderer.within_memory(shot, |renderer, shot| match wanted {
            None => renderer.resume(shot, size).map(drop),
            Some(Wants::Nothing) => renderer.render(shot, size).map(drop),
            Some(Wants::Trace) => {
                let outcome;
                (outcome, *trace) = renderer.trace(shot, size);
                outcome
            }
            Some(Wants::Thumbnails(small)) => {
                let views = shot.lesson().all_views();
                renderer.render_with(shot, size, &views)?;
                let running = renderer.running().context("no lesson is running")?;
                let thumbnail = |view: &'static View| {
                    Ok((view, running.thumbnail(gl, &shot.settings, view, small)?))
                };
                *thumbnails = views.into_iter().map(thumbnail).collect::<Result<_>>()?;
                Ok(())
            }
        });
        if is_full && wanted == Some(Wants::Nothing) && shot.drafted() != *shot {
            gl.wait();
            self.frame_times.note(start.elapsed());
        }
        if notice.is_some() {
            // Where even the draft did not fit, its values become the lesson's.
            self.shot = shot.clone();
            self.report(Ok(notice));
        }
        outcome
    }

    /// The GL objects in use, which leaves out the programs kept for other lessons.
    pub fn objects(&self) -> usize {
        self.gl.live_objects() - self.renderer.program_cache.objects()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.renderer.progress()
    }

    /// Hands the lesson a click on a pixel of its picture, counted from the top left.
    pub fn click(&mut self, pixel: UVec2, size: UVec2) {
        let settings = &mut self.shot.settings;
        if let Some(lesson) = self.renderer.lesson_of(settings) {
            lesson.click(settings, shares(pixel.as_vec2(), size), size);
        }
    }

    /// The lesson's handle under a pixel. Only the final picture shows handles.
    pub fn handle_at(&self, pixel: UVec2, size: UVec2) -> Option<usize> {
        let Shot { settings, view, .. } = &self.shot;
        let lesson = self.renderer.lesson_of(settings).filter(|_| **view == View::FINAL)?;
        lesson.handle_at(settings, shares(pixel.as_vec2(), size), size)
    }

    /// Takes a handle to a pixel, which may lie outside the picture.
    pub fn drag(&mut self, handle: usize, pixel: Vec2, size: UVec2) {
        let settings = &mut self.shot.settings;
        if let Some(lesson) = self.renderer.lesson_of(settings) {
            lesson.drag(settings, handle, shares(pixel, size), size);
        }
    }

    /// Takes a file that was dropped on the window. A bad one changes nothing.
    pub fn open_file(&mut self, path: &Path) {
        let outcome = match editing::is_fragment_shader(path) {
            true => self.open_fragment(path),
            false => self.shot.settings.assets.add(path),
        };
        self.report(outcome.map(|role| Some(format!("{} is now {role}", path.display()))));
    }

    pub fn picture(&self) -> Option<&Framebuffer> {
        let view = self.drawn.as_ref().map_or(self.shot.view, |(shot, _)| shot.view);
        // An answer that does not compile has no picture, but the goal can still be seen.
        let goal = || self.renderer.goal.as_ref()?.running()?.picture(view);
        self.renderer.running().and_then(|running| running.picture(view)).or_else(goal)
    }

    /// The value of the view's buffer under a pixel of the picture, counted from the top left.
    pub fn value_at(&self, pixel: UVec2) -> Option<String> {
        let (shot, size) = self.drawn.as_ref().filter(|(_, size)| pixel.cmplt(*size).all())?;
        let is_wiped = shot.wipe.is_some_and(|share| (pixel.x as f32) < share * size.x as f32);
        let debug_texture =
            self.renderer.running()?.debug_texture(shot.view).filter(|_| !is_wiped)?;
        debug_texture.describe(*size, UVec2::new(pixel.x, size.y - 1 - pixel.y))
    }

    /// Collects finished timings without waiting. Returns whether there were any.
    pub fn poll_timer(&self) -> bool {
        self.renderer.poll_timer()
    }

    pub fn pass_times(&self) -> Vec<PassTime> {
        self.renderer.pass_times()
    }

    /// The flags that reproduce the picture.
    fn arguments(&self, size: UVec2) -> Vec<OsString> {
        let mut shot = self.shot.clone();
        shot.settings
            .uniforms
            .retain(|name, _| self.own_uniforms.iter().any(|it| it.name == *name));
        let fragment = self.shaders.fragment().filter(|_| shot.lesson() == course::PLAYGROUND);
        command::arguments(&shot, size, self.edits.folder_in_use(), fragment.as_deref())
    }

    /// The same as a command line. It is printed too, in case there is no clipboard.
    pub fn command(&mut self, size: UVec2, shell: Shell) -> String {
        let line = shell.line(&self.arguments(size));
        self.report(Ok(Some(format!("copied: {line}"))));
        line
    }

    /// Saves the picture in the working directory, under the first name that is free.
    pub fn save_picture(&mut self, size: UVec2) {
        self.renderer.time_budget = None;
        let mut save = || -> Result<Option<String>> {
            let pixels = renderer::read(self.renderer.render(&self.shot, size)?)?;
            let name = |number: u32| {
                PathBuf::from(format!("teaset-{}-{number:03}.png", self.shot.lesson().name))
            };
            let path = crate::files::first_free(name);
            picture::save(&pixels, &path, Format::Png, Existing::Keep)?;
            Ok(Some(format!("saved {}", std::path::absolute(&path)?.display())))
        };
        let outcome = save();
        self.renderer.time_budget = Some(TIME_BUDGET);
        self.drawn = None;
        self.report(outcome);
    }

    /// Shows what came of an action, over the picture and on standard error.
    pub fn report(&mut self, outcome: Result<Option<String>>) {
        let is_error = outcome.is_err();
        if let Some(text) = outcome.unwrap_or_else(|error| Some(format!("{error:#}"))) {
            say(&text);
            let until = Instant::now() + Duration::from_secs(if is_error { 10 } else { 4 });
            self.message = Some(Message { text, is_error, until });
        }
    }
}

fn window_renderer(gl: &Gl, shaders: &Sources, memory_budget: u32) -> Renderer {
    let mut renderer = Renderer::new(gl, shaders);
    renderer.memory_budget = memory_budget;
    renderer.timing = Some(Timing::Flowing);
    renderer.time_budget = Some(TIME_BUDGET);
    renderer
}

/// From a pixel counted from the top left to its centre in shares, from the bottom left.
fn shares(pixel: Vec2, size: UVec2) -> Vec2 {
    let from_top = (pixel + 0.5) / size.as_vec2();
    Vec2::new(from_top.x, 1.0 - from_top.y)
}

#[cfg(test)]
mod tests;
