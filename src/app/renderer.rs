//! From a shot to a picture, off screen. The window, the capture and the tests all go through here.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use glam::UVec2;
use image::{Rgb, RgbImage};

use super::exercise::compare;
use super::program_cache::ProgramCache;
use super::truth::GroundTruth;
use super::{Against, Shot};
use crate::files::sources::Sources;
use crate::gl::{self, Enum, Framebuffer, Gl, Trace};
use crate::lesson::{
    Assets, DebugTexture, DisplayMode, Frame, Host, Inputs, Kept, Lesson, Outline, PassTime,
    PassTimer, Progress, Settings, Timing, View, viewer,
};
use crate::speed::Speed;

pub struct Renderer {
    pub(super) gl: Gl,
    shaders: Sources,
    /// The format of the lesson's target. A float one keeps what 8 bits would round or hide.
    pub format: Enum,
    /// How to time the passes, if at all.
    pub timing: Option<Timing>,
    pub program_cache: ProgramCache,
    /// How long a frame may spend on long work before it shows what it has.
    pub time_budget: Option<Duration>,
    /// How much the lessons may keep from frame to frame. With none, `pipeline` decides.
    pub keeps: Option<Kept>,
    /// In MiB. See [`within_memory`](Self::within_memory).
    pub memory_budget: u32,
    /// Draws with an exercise's solution, for the wipe.
    pub goal: Option<Box<Renderer>>,
    current: Option<RunningLesson>,
    /// The lesson left of the wipe.
    previous: Option<RunningLesson>,
}

/// One running lesson with the buffers that it draws into.
pub struct RunningLesson {
    outline: &'static Outline,
    assets: Assets,
    /// The supplement whose lesson runs in place of the chapter's, if any.
    supplement: Option<usize>,
    lesson: Box<dyn Lesson>,
    pub host: Host,
    targets: Option<Targets>,
    /// The views published by the last frame.
    debug_textures: Vec<(&'static str, DebugTexture)>,
    /// Whether the last frame's passes ran to their end.
    is_drawn: bool,
    pub ground_truth: GroundTruth,
}

/// What a frame is asked for, besides the shot's own view.
#[derive(Clone, Copy)]
enum Work<'a> {
    /// Everything afresh, and these views too.
    Afresh(&'a [&'a View]),
    /// Only what the last frame of the same shot left undone.
    Resume,
}

struct Targets {
    samples: u32,
    /// What the lesson draws into.
    target: Framebuffer,
    /// The same with one sample a pixel.
    resolved: Framebuffer,
    /// Another view than the final one, as colours.
    shown: Option<Framebuffer>,
}

impl Renderer {
    pub fn new(gl: &Gl, shaders: &Sources) -> Self {
        let (gl, shaders) = (gl.clone(), shaders.clone());
        Self {
            gl,
            shaders,
            format: gl::RGBA8,
            timing: None,
            program_cache: ProgramCache::default(),
            time_budget: None,
            keeps: None,
            memory_budget: super::DEFAULT_BUDGET,
            goal: None,
            current: None,
            previous: None,
        }
    }

    pub fn render(&mut self, shot: &Shot, size: UVec2) -> Result<&Framebuffer> {
        self.render_with(shot, size, &[])
    }

    /// Also prepares the views `more`, which [`RunningLesson::debug_texture`] then gives.
    pub fn render_with(
        &mut self,
        shot: &Shot,
        size: UVec2,
        more: &[&View],
    ) -> Result<&Framebuffer> {
        self.draw(shot, size, Work::Afresh(more))
    }

    /// Goes on with the [`progress`](Self::progress) of the last frame, whose shot and size these
    /// must be. While the ray tracer works, finished passes are not drawn over and over.
    pub fn resume(&mut self, shot: &Shot, size: UVec2) -> Result<&Framebuffer> {
        self.draw(shot, size, Work::Resume)
    }

    fn draw(&mut self, shot: &Shot, size: UVec2, work: Work) -> Result<&Framebuffer> {
        let left = shot.left_of_wipe();
        // A difference is painted over the picture, so that cannot be kept.
        let work = if matches!(work, Work::Resume) && shot.against == Against::Difference {
            Work::Afresh(&[])
        } else {
            work
        };
        // What is no longer needed is freed before anything new is made.
        for (slot, wanted) in [(&mut self.current, Some(shot)), (&mut self.previous, left.as_ref())]
        {
            if let Some(running) =
                slot.take_if(|running| !wanted.is_some_and(|shot| running.runs(&shot.settings)))
            {
                self.program_cache.put(running.outline, running.host.programs.into_inner());
            }
        }

        let goal_picture = match self.goal.as_deref_mut() {
            Some(goal) if shot.wipe.is_some() && shot.against.is_of_exercise() => {
                goal.time_budget = self.time_budget;
                Some(goal.render(&Shot { wipe: None, ..shot.clone() }, size)?)
            }
            unseen => {
                unseen.into_iter().for_each(Self::free_lessons);
                None
            }
        };

        let (gl, format) = (&self.gl, self.format);
        let mut start = |shot: &Shot| {
            let mut running = RunningLesson::new(gl, &self.shaders, &shot.settings)?;
            *running.host.programs.get_mut() =
                self.program_cache.take(gl, &self.shaders, shot.lesson());
            Ok(running)
        };
        let current = get_or_try_insert(&mut self.current, || start(shot))?;
        if let Some(timing) = self.timing {
            current.host.timer.get_mut().get_or_insert_with(PassTimer::default).begin_frame(timing);
        }
        let deadline = || self.time_budget.map(|time_budget| Instant::now() + time_budget);
        (current.host.deadline, current.host.keeps) = (deadline(), self.keeps);
        let drawn = current.draw(gl, shot, size, format, work).and_then(|picture| {
            if let Some((left, share)) = left.zip(shot.wipe) {
                let previous = get_or_try_insert(&mut self.previous, || start(&left))?;
                (previous.host.deadline, previous.host.keeps) = (deadline(), self.keeps);
                let work = if matches!(work, Work::Resume) { work } else { Work::Afresh(&[]) };
                wipe(previous.draw(gl, &left, size, format, work)?, picture, share);
            }
            match goal_picture.zip(shot.wipe) {
                Some((goal, share)) if shot.against == Against::Difference => {
                    paint_difference(goal, picture, share)?
                }
                Some((goal, share)) => wipe(goal, picture, share),
                None => {}
            }
            Ok(picture)
        });
        // The error flag is cleared either way, so that it cannot be blamed on a later frame.
        let checked = gl.check();
        drawn.and_then(|picture| checked.map(|()| picture))
    }

    /// Frees all that the running lessons have allocated, but keeps their programs.
    pub(super) fn free_lessons(&mut self) {
        for running in [self.current.take(), self.previous.take()].into_iter().flatten() {
            self.program_cache.put(running.outline, running.host.programs.into_inner());
        }
    }

    /// The lesson drawn last.
    pub fn running(&self) -> Option<&RunningLesson> {
        self.current.as_ref()
    }

    /// That lesson, if these are still its settings.
    pub fn lesson_of(&self, settings: &Settings) -> Option<&dyn Lesson> {
        self.running().filter(|running| running.runs(settings)).map(|running| &*running.lesson)
    }

    pub(super) fn hosts(&self) -> impl Iterator<Item = &Host> {
        self.current.iter().chain(&self.previous).map(|running| &running.host)
    }

    /// Collects the timings that the GPU has finished. Returns whether there were any.
    pub fn poll_timer(&self) -> bool {
        self.running().is_some_and(|running| {
            running.host.timer.borrow_mut().as_mut().is_some_and(PassTimer::poll)
        })
    }

    /// The passes of the last frame that the GPU has finished. It never waits.
    pub fn pass_times(&self) -> Vec<PassTime> {
        self.poll_timer();
        let times =
            |running: &RunningLesson| Some(running.host.timer.borrow().as_ref()?.latest().to_vec());
        self.running().and_then(times).unwrap_or_default()
    }

    /// The work that the last frame left for the next.
    pub fn progress(&self) -> Option<Progress> {
        self.hosts().find_map(|host| host.progress.get()).or_else(|| self.goal.as_ref()?.progress())
    }

    /// Draws a frame with no pass skipped, and lists its calls.
    pub fn trace(&mut self, shot: &Shot, size: UVec2) -> (Result<()>, Trace) {
        // A first frame compiles and allocates, which would bury the calls that matter.
        let first = self.render(shot, size).map(drop);
        let usual = self.keeps.replace(Kept::Precomputed);
        let traced =
            self.gl.clone().trace(|| first.and_then(|()| self.render(shot, size).map(drop)));
        self.keeps = usual;
        traced
    }
}

impl RunningLesson {
    fn new(gl: &Gl, shaders: &Sources, settings: &Settings) -> Result<Self> {
        let (outline, assets) = (settings.lesson, settings.assets.clone());
        let lacks = outline.lacks(gl.driver());
        ensure!(lacks.is_empty(), lacks.join("; "));
        let (create, supplement) = settings.constructor();
        let lesson = create(gl, &assets)?;
        Ok(Self {
            outline,
            assets,
            supplement,
            lesson,
            host: Host::new(gl, shaders, Speed::default())?,
            targets: None,
            debug_textures: Vec::new(),
            is_drawn: false,
            ground_truth: GroundTruth::default(),
        })
    }

    fn runs(&self, settings: &Settings) -> bool {
        self.outline == settings.lesson
            && self.assets == settings.assets
            && self.supplement == settings.constructor().1
    }

    fn draw(
        &mut self,
        gl: &Gl,
        shot: &Shot,
        size: UVec2,
        format: Enum,
        work: Work,
    ) -> Result<&Framebuffer> {
        let is_kept = std::mem::take(&mut self.is_drawn) && matches!(work, Work::Resume);
        let mut debug_textures = std::mem::take(&mut self.debug_textures);
        debug_textures
            .retain(|&(name, _)| is_kept && name != View::TRUTH.name && name != View::ERROR.name);
        self.host.progress.set(None);
        let samples = gl.driver().samples(shot.settings.int(&viewer::MSAA) as u32);
        self.targets.take_if(|targets| (targets.target.size(), targets.samples) != (size, samples));
        let targets = get_or_try_insert(&mut self.targets, || {
            Targets::new(gl, size, samples, format)
                .with_context(|| format!("--size {}x{}", size.x, size.y))
        })?;

        self.host.programs.get_mut().set_inputs(Inputs::new(&shot.settings, size));
        let more = if let Work::Afresh(more) = work { more } else { &[] };
        let wanted = [more, &[shot.view]].concat();
        let frame = Frame::new(&self.host, &shot.settings, &targets.target, &wanted);
        if !is_kept && wanted != [&View::TRUTH] {
            self.lesson.update(&frame)?;
            self.lesson.draw(&frame)?;
            targets.resolve(&frame)?;
        }
        let is_drawn = self.host.progress.get().is_none();

        let wipe_of_truth = shot.wipe.filter(|_| shot.against == Against::Truth);
        let is_traced =
            frame.wants(&View::TRUTH) || frame.wants(&View::ERROR) || wipe_of_truth.is_some();
        let truth = is_traced.then(|| self.ground_truth.truth(&frame)).transpose()?;
        match &truth {
            Some(truth) => frame.publish(&View::TRUTH, || {
                Ok(DebugTexture::new(truth.colour()?, DisplayMode::Colour))
            })?,
            None => self.ground_truth.keep_only(&shot.settings),
        }
        frame
            .publish(&View::ERROR, || self.ground_truth.compare(gl, targets.resolved.colour()?))?;
        debug_textures.extend(frame.into_published());
        self.debug_textures = debug_textures;

        let picture = if *shot.view == View::FINAL {
            &targets.resolved
        } else {
            let debug_texture = find(&self.debug_textures, shot.view).with_context(|| {
                format!("the lesson did not publish its view {}", shot.view.name)
            })?;
            let shown = get_or_try_insert(&mut targets.shown, || {
                Framebuffer::new(gl, "view", size, 1, Some(format), None)
            })?;
            let frame = Frame::new(&self.host, &shot.settings, shown, &[]);
            debug_texture.show(&frame, shown)?;
            if *shot.view == View::ERROR {
                self.ground_truth.write_summary(&frame)?;
            }
            &*shown
        };
        if let Some((truth, share)) = truth.zip(wipe_of_truth) {
            wipe(&truth, picture, share);
        }
        self.is_drawn = is_drawn;
        Ok(picture)
    }

    /// A view that the last frame published.
    pub fn debug_texture(&self, view: &View) -> Option<&DebugTexture> {
        find(&self.debug_textures, view)
    }

    /// The picture that the last frame gave for this view, unless that frame failed.
    pub fn picture(&self, view: &View) -> Option<&Framebuffer> {
        let targets = self.debug_texture(view).and(self.targets.as_ref())?;
        if *view == View::FINAL { Some(&targets.resolved) } else { targets.shown.as_ref() }
    }

    /// A small picture of a view that the last frame published.
    pub fn thumbnail(
        &self,
        gl: &Gl,
        settings: &Settings,
        view: &View,
        size: UVec2,
    ) -> Result<RgbImage> {
        let debug_texture = self.debug_texture(view).context("the view is not published")?;
        let small = Framebuffer::new(gl, "thumbnail", size, 1, Some(gl::RGBA8), None)?;
        debug_texture.show(&Frame::new(&self.host, settings, &small, &[]), &small)?;
        read(&small)
    }
}

impl Targets {
    fn new(gl: &Gl, size: UVec2, samples: u32, format: Enum) -> Result<Self> {
        let depth = Some(gl::DEPTH_COMPONENT32F);
        let target = Framebuffer::new(gl, "window", size, samples, Some(format), depth)?;
        let resolved = Framebuffer::new(gl, "resolved", size, 1, Some(format), None)?;
        Ok(Self { samples, target, resolved, shown: None })
    }

    /// Finishes the picture, and publishes the views that come from the target.
    fn resolve(&self, frame: &Frame) -> Result<()> {
        frame.step("resolve", || {
            self.target.blit(&self.resolved, gl::COLOR_BUFFER_BIT);
            Ok(())
        })?;
        frame.publish(&View::FINAL, || {
            Ok(DebugTexture::new(self.resolved.colour()?, DisplayMode::Colour))
        })?;
        frame.publish(&View::DEPTH, || depth_view(frame))
    }
}

/// Covers this share of `picture`, from the left, with `other`.
fn wipe(other: &Framebuffer, picture: &Framebuffer, share: f32) {
    let width = (share * picture.size().x as f32).round() as u32;
    other.blit_columns(picture, gl::COLOR_BUFFER_BIT, width);
}

/// Covers this share of `picture`, from the left, with how it differs from `goal`.
fn paint_difference(goal: &Framebuffer, picture: &Framebuffer, share: f32) -> Result<()> {
    let difference = compare::difference(&read(picture)?, &read(goal)?);
    let width = (share * picture.size().x as f32).round() as u32;
    let rows = difference.rows().rev().flat_map(|row| row.take(width as usize));
    let texels: Vec<u8> = rows.flat_map(|&Rgb([r, g, b])| [r, g, b, 255]).collect();
    picture.colour()?.sub_image_2d(UVec2::ZERO, picture.size().with_x(width), &texels);
    Ok(())
}

fn find<'a>(debug_textures: &'a [(&str, DebugTexture)], view: &View) -> Option<&'a DebugTexture> {
    debug_textures.iter().find_map(|(name, texture)| (*name == view.name).then_some(texture))
}

fn get_or_try_insert<T>(slot: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
    let value = slot.take().map_or_else(make, Ok)?;
    Ok(slot.insert(value))
}

/// The target's depths, with the greys spent on the range that the scene takes.
fn depth_view(frame: &Frame) -> Result<DebugTexture> {
    let (size, format) = (frame.target.size(), Some(gl::DEPTH_COMPONENT32F));
    let copy = Framebuffer::new(frame.gl, "depth view", size, 1, None, format)?;
    frame.target.blit(&copy, gl::DEPTH_BUFFER_BIT);
    let depths = copy.depth()?.read_floats(0, UVec2::ZERO, size);
    let drawn = depths.iter().map(|depth| depth.x).filter(|&depth| depth < 1.0);
    let (nearest, farthest) =
        drawn.fold((1.0_f32, 0.0_f32), |(low, high), depth| (low.min(depth), high.max(depth)));
    let margin = (0.15 * (farthest - nearest)).max(1e-4);
    let white = (farthest.max(nearest) + margin).min(1.0);
    Ok(DebugTexture::new(copy.depth()?, DisplayMode::Grey { black: nearest - margin, white }))
}

/// Brings a picture to the CPU, top row first.
pub fn read(picture: &Framebuffer) -> Result<RgbImage> {
    let size = picture.size();
    let rgba = picture.colour()?.read::<[u8; 4]>(0, glam::UVec3::ZERO, size).into_flattened();
    let mut rgb = Vec::with_capacity(rgba.len() / 4 * 3);
    for row in rgba.chunks_exact(4 * size.x as usize).rev() {
        row.chunks_exact(4).for_each(|pixel| rgb.extend_from_slice(&pixel[..3]));
    }
    RgbImage::from_raw(size.x, size.y, rgb).context("the picture is incomplete")
}
