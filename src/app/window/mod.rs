//! The window: winit's events in, frames out, and nothing drawn while nothing changes.

pub mod keys;
mod mouse;
mod pace;
pub mod workbench;

use std::rc::Rc;
use std::time::Instant;

use anyhow::{Context, Result, anyhow};
use glam::{UVec2, Vec4};
use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event::{KeyEvent, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::keyboard::{Key, ModifiersState, NamedKey};
use winit::window::{Window, WindowId};

use super::exercise::Exercise;
use super::panel::{Area, Panel};
use super::tour::{Step, Tour};
use super::{DEFAULT_SIZE, Request};
use crate::cli::Flags;
use crate::files::sources::Sources;
use crate::gl::{Gl, Limit, Region, context};
use crate::lesson::Outline;
use mouse::Mouse;
use pace::Pace;
use workbench::{Practice, Workbench};

/// What the window opens with.
struct Opening {
    request: Request,
    shaders: Sources,
    flags: Flags,
    purpose: Purpose,
}

enum Purpose {
    Lesson,
    Tour(Tour),
    Exercise(Practice, Rc<Exercise>),
}

pub fn run(request: Request, shaders: Sources, flags: &Flags) -> Result<()> {
    open(Opening { request, shaders, flags: flags.clone(), purpose: Purpose::Lesson })
}

pub fn run_tour(tour: Tour, size: Option<UVec2>) -> Result<()> {
    let Step { request, flags, .. } = &tour.steps[0];
    let (request, shaders, flags) =
        (request.clone(), Sources::shaders([]), Flags { size, shaders: None, ..flags.clone() });
    open(Opening { request, shaders, flags, purpose: Purpose::Tour(tour) })
}

pub fn run_exercise(practice: Practice, exercise: Rc<Exercise>) -> Result<()> {
    let flags = Flags::of_scene(["--chapter".into(), exercise.lesson.name.into()])?;
    let (request, shaders) = (flags.request()?, flags.sources()?);
    open(Opening { request, shaders, flags, purpose: Purpose::Exercise(practice, exercise) })
}

fn open(opening: Opening) -> Result<()> {
    let event_loop = EventLoop::new().map_err(|cause| {
        log::info!("{cause}");
        anyhow!(
            "there is no display to open a window on (neither DISPLAY nor WAYLAND_DISPLAY leads to one)\n\
             To draw without a window, use --capture, as in: teaset --chapter 22 --capture out.png"
        )
    })?;
    let mut application = Application { start: Some(opening), open: None, outcome: Ok(()) };
    event_loop.run_app(&mut application)?;
    application.outcome
}

struct Application {
    /// Waits here until the window system is ready.
    start: Option<Opening>,
    open: Option<OpenWindow>,
    outcome: Result<()>,
}

impl Application {
    fn stop(&mut self, event_loop: &ActiveEventLoop, outcome: Result<()>) {
        self.outcome = outcome;
        event_loop.exit();
    }
}

impl ApplicationHandler for Application {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(opening) = self.start.take() {
            match OpenWindow::new(event_loop, opening) {
                Ok(open) => self.open = Some(open),
                Err(error) => self.stop(event_loop, Err(error)),
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = self.open.as_mut().filter(|_| !event_loop.exiting()) else { return };
        let outcome = open.handle(event);
        if outcome.is_err() || std::mem::take(&mut open.is_closing) && open.workbench.may_quit() {
            self.stop(event_loop, outcome);
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(open) = &mut self.open {
            event_loop.set_control_flow(ControlFlow::WaitUntil(open.idle()));
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // GL objects must go while the connection to the display is still there.
        self.open = None;
    }
}

struct OpenWindow {
    panel: Panel,
    workbench: Workbench,
    gl: Gl,
    window: Rc<Window>,
    title: String,
    mouse: Mouse,
    /// Where the picture was in the last frame.
    area: Area,
    modifiers: ModifiersState,
    /// Keys pressed since the last frame. They wait to learn whether the panel wanted them.
    pressed: Vec<KeyEvent>,
    pace: Pace,
    is_occluded: bool,
    is_closing: bool,
}

impl OpenWindow {
    fn new(event_loop: &ActiveEventLoop, opening: Opening) -> Result<Self> {
        let Opening { request, shaders, flags, purpose } = opening;
        // Window systems count pixels in 16 bits, and the driver's limit is not known yet.
        let first = flags.size.map(|size| size.min(UVec2::splat(16384)));
        let size: Size = match first {
            Some(size) => PhysicalSize::new(size.x, size.y).into(),
            None => LogicalSize::new(DEFAULT_SIZE.x, DEFAULT_SIZE.y).into(),
        };
        let title = title(request.in_software.lesson());
        let attributes = Window::default_attributes().with_title(&title).with_inner_size(size);
        let (gl, window) = context::in_window(event_loop, attributes)?;
        if let Some(size) = flags.size {
            gl.driver()
                .require(Limit::TEXTURE_SIZE, size.max_element().into(), "the window")
                .context("--size")?;
        }
        let mut workbench = Workbench::new(&gl, request.on(&gl), shaders, &flags);
        match purpose {
            Purpose::Lesson => {}
            Purpose::Tour(tour) => workbench.start_tour(tour)?,
            Purpose::Exercise(practice, exercise) => {
                workbench.practice = Some(practice);
                workbench.open_exercise(exercise)?;
            }
        }
        Ok(Self {
            panel: Panel::new(&gl, &window, flags.chapter.is_none())?,
            workbench,
            gl,
            window,
            title,
            mouse: Mouse::default(),
            area: Area::default(),
            modifiers: ModifiersState::empty(),
            pressed: Vec::new(),
            pace: Pace::default(),
            is_occluded: false,
            is_closing: false,
        })
    }

    fn handle(&mut self, event: WindowEvent) -> Result<()> {
        // Outside the editor Tab is ours: the panel would take it to mean "the next widget".
        let is_tab = matches!(&event, WindowEvent::KeyboardInput { event, .. } if event.logical_key == Key::Named(NamedKey::Tab));
        let mut is_stale =
            (!is_tab || self.panel.is_editing()) && self.panel.handle(&self.window, &event);
        is_stale |= self.mouse.handle(&event, self.area, &self.panel, &mut self.workbench);
        match event {
            WindowEvent::RedrawRequested => return self.draw(),
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.is_closing = true,
            WindowEvent::DroppedFile(path) => {
                self.workbench.open_file(&path);
                is_stale = true;
            }
            WindowEvent::Occluded(is_occluded) => self.is_occluded = is_occluded,
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() =>
            {
                if !(self.modifiers.control_key() || self.modifiers.super_key()) {
                    self.pressed.push(event);
                }
                is_stale = true;
            }
            _ => {}
        }
        if is_stale {
            self.window.request_redraw();
        }
        Ok(())
    }

    fn size(&self) -> UVec2 {
        UVec2::from(<[u32; 2]>::from(self.window.inner_size()))
    }

    /// Asks for a frame if one is due, and returns when to look again.
    fn idle(&mut self) -> Instant {
        let now = Instant::now();
        let mut is_stale = self.workbench.is_moving()
            || self.workbench.progress().is_some()
            || (self.workbench.shows_draft() && !self.is_hurried())
            || self.panel.repaint_at().is_some_and(|at| at <= now);
        if now >= self.workbench.next_watch() {
            is_stale |= self.workbench.watch();
            is_stale |= self.workbench.poll_timer() && self.panel.shows_times();
        }
        let next_watch = self.workbench.next_watch();
        let is_hidden = self.is_occluded || self.size().min_element() == 0;
        if is_hidden {
            return next_watch;
        }
        if is_stale {
            self.window.request_redraw();
        }
        self.panel.repaint_at().filter(|&at| at > now).map_or(next_watch, |at| at.min(next_watch))
    }

    /// Whether the picture is about to change again, so that a draft of it will do.
    fn is_hurried(&self) -> bool {
        self.workbench.is_moving()
            || self.mouse.is_dragging()
            || self.panel.is_dragging()
            || self.pace.is_hurried(Instant::now())
    }

    fn draw(&mut self) -> Result<()> {
        let size = self.size();
        if size.min_element() == 0 {
            return Ok(());
        }
        self.workbench.advance_clock();
        let was_typing = self.panel.is_typing();
        self.area = self.panel.lay_out(&self.window, &mut self.workbench, self.mouse.hover());
        let mut pressed = std::mem::take(&mut self.pressed);
        let is_typing = was_typing || self.panel.is_typing();
        pressed.retain(|key| !is_typing || keys::works_while_typing(key));
        if !pressed.is_empty() {
            pressed.iter().for_each(|key| self.press(key));
            self.area = self.panel.lay_out(&self.window, &mut self.workbench, self.mouse.hover());
        }
        self.workbench.leave_exercise_with_its_lesson();
        let start = Instant::now();
        let may_shrink = self.mouse.is_orbiting() && !self.workbench.is_traced();
        let scale = if may_shrink { self.pace.scale() } else { 1.0 };
        let pixels = (self.area.size.as_vec2() * scale).as_uvec2().max(UVec2::ONE);
        let is_change = !self.workbench.is_current();
        if self.workbench.refresh(pixels, self.panel.wants(), self.is_hurried()) {
            self.window.request_redraw();
        }

        self.gl.resize_window(size);
        self.gl.clear_window(Vec4::new(0.1, 0.11, 0.14, 1.0));
        if let Some(picture) = self.workbench.picture() {
            let at = UVec2::new(
                self.area.at.x,
                size.y.saturating_sub(self.area.at.y + self.area.size.y),
            );
            picture.blit_to_window(Region { at, size: self.area.size });
        }
        self.panel.paint(&self.gl, size);
        self.gl.make_window_opaque();
        self.gl.swap_buffers()?;
        if is_change {
            self.pace.note_change(Instant::now(), start.elapsed(), may_shrink);
        }
        log::debug!(
            "drew a frame in {} ms; {} GL objects",
            start.elapsed().as_millis(),
            self.workbench.objects()
        );

        // The title changes once the new lesson is on screen.
        let mut title = title(self.workbench.shot.lesson());
        if let Some(lecture) = &self.workbench.lecture {
            title += &format!(", step {} of {}", lecture.step + 1, lecture.tour.steps.len());
        }
        if let Some(attempt) = &self.workbench.attempt {
            title += &format!(", exercise {}", attempt.exercise.name);
        }
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
        Ok(())
    }
}

fn title(lesson: &Outline) -> String {
    format!("teaset: {} ({})", lesson.name, lesson.heading())
}
