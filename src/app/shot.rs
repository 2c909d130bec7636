//! A shot is all that decides the picture: a lesson's settings, and how we look at its frame.

use anyhow::{Context, Result, ensure};

use super::renderer::Renderer;
use crate::files::sources::Sources;
use crate::gl::Gl;
use crate::lesson::{self, Assets, Outline, Settings, View};

#[derive(Clone, PartialEq)]
pub struct Shot {
    pub settings: Settings,
    pub view: &'static View,
    /// The share of the picture, from the left, that shows what it is compared with: see `against`.
    pub wipe: Option<f32>,
    pub against: Against,
}

/// What is left of the wipe.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Against {
    /// The lesson that this one builds on
    Previous,
    /// The same scene, ray traced
    Truth,
    /// What an exercise's solution draws
    #[value(skip)]
    Goal,
    /// Where the picture differs from that
    #[value(skip)]
    Difference,
}

impl Against {
    pub fn is_of_exercise(self) -> bool {
        matches!(self, Self::Goal | Self::Difference)
    }

    /// The ones that a lesson has.
    pub fn offered_by(lesson: &Outline) -> Vec<Self> {
        let (previous, truth) =
            (lesson.builds_on.and(Some(Self::Previous)), lesson.truth.and(Some(Self::Truth)));
        previous.into_iter().chain(truth).collect()
    }
}

impl Shot {
    pub fn new(settings: Settings) -> Self {
        Self { settings, view: &View::FINAL, wipe: None, against: Against::Previous }
    }

    pub fn lesson(&self) -> &'static Outline {
        self.settings.lesson
    }

    pub fn drafted(&self) -> Self {
        Self { settings: self.settings.drafted(), ..*self }
    }

    pub fn choose_view(&mut self, name: &str) -> Result<()> {
        let views = self.lesson().all_views();
        self.view =
            views.iter().find(|view| view.name.eq_ignore_ascii_case(name)).with_context(|| {
                let names: Vec<&str> = views.iter().map(|view| view.name).collect();
                format!(
                    "the lesson {} has no view '{name}'; {}",
                    self.lesson().name,
                    lesson::suggest(name, &names)
                )
            })?;
        Ok(())
    }

    pub fn set_wipe(&mut self, wipe: Option<f32>, against: Against) -> Result<()> {
        let lack = match against {
            Against::Previous => "builds on no other",
            Against::Truth => "has no ray-traced truth",
            Against::Goal | Against::Difference => "has no exercise open",
        };
        let is_offered = Against::offered_by(self.lesson()).contains(&against);
        ensure!(wipe.is_none() || is_offered, "the lesson {} {lack}", self.lesson().name);
        (self.wipe, self.against) = (wipe, against);
        Ok(())
    }

    /// Whether the picture needs the lesson's ray-traced truth.
    pub fn shows_truth(&self) -> bool {
        [&View::TRUTH, &View::ERROR].contains(&self.view)
            || (self.wipe.is_some() && self.against == Against::Truth)
    }

    /// Whether the picture is the ray tracer's alone.
    pub fn is_only_traced(&self) -> bool {
        *self.view == View::TRUTH && self.wipe.is_none()
    }

    /// The previous chapter from the same eye at the same time, if it is left of the wipe.
    pub fn left_of_wipe(&self) -> Option<Self> {
        let previous =
            self.wipe.and(self.lesson().builds_on).filter(|_| self.against == Against::Previous)?;
        let view = if previous.all_views().contains(&self.view) { self.view } else { &View::FINAL };
        Some(Self { view, ..Self::new(self.settings.carried_to(previous)) })
    }

    /// What is left and right of the wipe.
    pub fn wipe_captions(&self) -> Option<[String; 2]> {
        let left = match self.against {
            Against::Previous => self.lesson().builds_on?.heading(),
            Against::Truth => "Ray traced".into(),
            Against::Goal => return Some(["The goal", "Yours"].map(String::from)),
            Against::Difference => {
                return Some(["Red: too bright. Blue: too dark", "Yours"].map(String::from));
            }
        };
        Some([left, self.lesson().heading()])
    }

    /// Starts a lesson afresh. The user's files and uniforms come along, and the wipe if it can.
    pub fn open(&mut self, lesson: &'static Outline) {
        let mut settings = Settings::new(lesson, self.settings.start, self.settings.assets.clone());
        settings.uniforms = std::mem::take(&mut self.settings.uniforms);
        let wipe = self.wipe.filter(|_| Against::offered_by(lesson).contains(&self.against));
        *self = Self { wipe, against: self.against, ..Self::new(settings) };
    }
}

/// Which set of opening values to take.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Quality {
    /// Those that a software renderer can bear
    Software,
    /// Finer ones, for a graphics card
    Card,
}

/// The shot that the command line asks for. Unless it names a quality, some values depend on the
/// renderer, which is not known until there is a context.
#[derive(Clone)]
pub struct Request {
    pub in_software: Shot,
    pub on_a_card: Shot,
    /// In MiB.
    pub memory_budget: u32,
}

impl Request {
    pub fn with_assets(mut self, assets: Assets) -> Self {
        self.in_software.settings.set_assets(assets.clone());
        self.on_a_card.settings.set_assets(assets);
        self
    }

    /// A renderer with this request's budget, and the shot that suits its driver.
    pub fn start(self, gl: &Gl, shaders: &Sources) -> (Renderer, Shot) {
        let mut renderer = Renderer::new(gl, shaders);
        renderer.memory_budget = self.memory_budget;
        (renderer, self.on(gl))
    }

    pub fn on(self, gl: &Gl) -> Shot {
        if gl.driver().is_software() { self.in_software } else { self.on_a_card }
    }
}
