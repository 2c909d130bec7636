//! What a lesson is: its description, its parameters, and the frame it draws into.
//!
//! A frame is a function of the [`Settings`] and the size of the target. The window, a capture
//! and a test all call the same [`Lesson::draw`].

mod assets;
mod frame;
mod memo;
mod param;
mod programs;
mod recording;
mod settings;
mod setup;
mod show;
pub mod sketch;
mod supplement;
mod timing;
mod view;
pub mod viewer;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::geometry::camera::Viewpoint;
use crate::gl::{Gl, Limit};
use crate::tracer::truth::Truth;

#[cfg(test)]
pub use assets::Loaded;
pub use assets::{Assets, SKY_TURN, UP};
pub use frame::{Frame, Host, Progress};
pub use memo::{Memo, SceneState};
pub use param::{Action, Kind, Param};
pub use programs::{GoodFiles, Programs, Stages};
#[cfg(test)]
pub use recording::Part;
pub use recording::{Cut, Recordings};
pub use settings::{Settings, Start};
pub use setup::{Constructed, Literal, PIPELINE, Setup, UNCACHED_PIPELINE};
pub use supplement::Supplement;
pub use timing::{PassTime, PassTimer, Timing};
pub use view::{DebugTexture, DisplayMode, View};

/// The programs that frames and hosts use on any lesson's behalf.
#[cfg(test)]
pub static COMMON_PROGRAMS: [&Stages; 2] = [&show::SHOW, &sketch::SKETCH];

/// A running lesson: the GL objects it keeps between frames.
pub trait Lesson {
    /// Draws one frame into `frame.target`, as a list of [`Frame::pass`]es.
    #[doc(alias = "RedrawMyWorld")]
    fn draw(&mut self, frame: &Frame) -> Result<()>;

    /// Answers a click on the picture by changing parameters, so that a command can repeat it.
    /// `at` is in shares of the picture's `size`, from the bottom left.
    fn click(&self, _settings: &mut Settings, _at: Vec2, _size: UVec2) {}

    /// The number of the handle at this place, if there is one. A drag that starts on a handle
    /// goes to [`drag`](Self::drag), and does not orbit the eye.
    fn handle_at(&self, _settings: &Settings, _at: Vec2, _size: UVec2) -> Option<usize> {
        None
    }

    /// Moves a handle by changing parameters. `at` may lie outside the picture.
    fn drag(&self, _settings: &mut Settings, _handle: usize, _at: Vec2, _size: UVec2) {}
}

/// A turn of the mouse wheel, away from the user if positive, and the buttons held meanwhile.
#[derive(Clone, Copy)]
pub struct Wheel {
    pub notches: f32,
    pub left: bool,
    pub right: bool,
}

/// Creates a lesson's GL objects. Dropping the lesson frees them.
#[doc(alias = "InitMyWorld", alias = "DeleteMyWorld")]
pub type Constructor = fn(&Gl, &Assets) -> Result<Box<dyn Lesson>>;

/// Describes a lesson's scene to the ray tracer.
pub type Describer = fn(&Settings) -> Result<Truth>;

/// All that can be known of a lesson without running it.
pub struct Outline {
    pub name: &'static str,
    pub title: &'static str,
    /// The chapter's number and the book's name for its program, such as `(22, "2G")`. The
    /// last chapters have no program of their own, and so no such name.
    pub chapter: Option<(u32, &'static str)>,
    /// The lesson's page in `docs/lessons/`, which the panel shows too.
    pub notes: &'static str,
    /// The lesson whose parameters, views and needs this one inherits, and is compared with.
    pub builds_on: Option<&'static Outline>,
    /// New parameters. One with the name of an inherited parameter takes its place.
    pub params: &'static [&'static Param],
    pub supplements: &'static [&'static Supplement],
    /// Inherited parameters that mean nothing here.
    pub drops: &'static [&'static Param],
    /// Inherited views that are not there.
    pub drops_views: &'static [&'static View],
    pub views: &'static [&'static View],
    /// Every program that the lesson draws with.
    pub programs: &'static [&'static Stages],
    /// Where `pipeline=cached` cuts this lesson's programs, beside the inherited places.
    pub cuts: &'static [&'static Cut],
    /// Limits that OpenGL 4.5 does not promise, with the least value that will do.
    pub needs: &'static [(Limit, u64)],
    /// Where the eye starts in the book.
    pub book_eye: Vec3,
    /// Where the eye starts when the lesson opens showing its point.
    pub eye: Vec3,
    /// What the eye looks at when the lesson starts.
    pub target: Vec3,
    /// The camera's matrices for a picture of this size.
    pub viewpoint: fn(&Settings, UVec2) -> Viewpoint,
    pub wheel: fn(&mut Settings, Wheel),
    /// Whether time changes the picture even when no switch drives an angle.
    pub is_animated: fn(&Settings) -> bool,
    /// Opening values that hold for this lesson alone, written as for `--set`.
    pub opening: &'static [(&'static Param, &'static str)],
    /// A lesson that has one gets the views `truth` and `error`. It is not inherited.
    pub truth: Option<Describer>,
    pub create: Constructor,
}

impl Outline {
    /// For `..Outline::BLANK`, so that a lesson lists only what it has.
    pub const BLANK: Self = Self {
        name: "",
        title: "",
        chapter: None,
        notes: "",
        builds_on: None,
        params: &[],
        supplements: &[],
        drops: &[],
        drops_views: &[],
        views: &[],
        programs: &[],
        cuts: &[],
        needs: &[],
        book_eye: Vec3::new(0.0, 0.0, 10.0),
        eye: Vec3::new(0.0, 0.0, 10.0),
        target: Vec3::ZERO,
        viewpoint: viewer::telephoto,
        wheel: |settings, wheel| settings.zoom(wheel.notches),
        is_animated: |_| false,
        opening: &[],
        truth: None,
        create: |_, _| anyhow::bail!("the lesson's outline names no constructor"),
    };

    /// This lesson, the one it builds on, and so on back to the first.
    pub fn lineage(&'static self) -> impl Iterator<Item = &'static Outline> {
        std::iter::successors(Some(self), |lesson| lesson.builds_on)
    }

    /// Own parameters, then the supplements', then the inherited ones, the newest first.
    pub fn all_params(&'static self) -> Vec<&'static Param> {
        let supplements = self.supplements.iter().flat_map(|supplement| supplement.params);
        let all = self.params.iter().chain(supplements).copied().chain(self.heritable_params());
        first_of_each_name(all, |param| param.name)
    }

    fn heritable_params(&'static self) -> Vec<&'static Param> {
        let inherited = self.builds_on.map_or(viewer::PARAMS.to_vec(), Outline::heritable_params);
        let kept = inherited.into_iter().filter(|param| !self.drops.contains(param));
        first_of_each_name(self.params.iter().copied().chain(kept), |param| param.name)
    }

    /// Where a parameter comes from: a rank, by which the newest come first, and a heading. A lesson
    /// that gives an inherited parameter only other opening values does not become its origin.
    pub fn origin_of(&'static self, param: &Param) -> (usize, &'static str) {
        if self.supplements.iter().any(|supplement| supplement.params.contains(&param)) {
            return (1, "Supplements");
        }
        let is_same = |other: &&Param| {
            (other.name, other.kind, other.book) == (param.name, param.kind, param.book)
        };
        let declares = |(_, lesson): &(usize, &Outline)| lesson.params.iter().any(is_same);
        match self.lineage().enumerate().filter(declares).last() {
            Some((age, lesson)) if !viewer::PARAMS.iter().any(is_same) => (2 * age, lesson.title),
            _ => (usize::MAX, "Every lesson"),
        }
    }

    /// The lesson's programs and its supplements'.
    #[cfg(test)]
    pub fn all_programs(&'static self) -> impl Iterator<Item = &'static Stages> {
        let supplements = self.supplements.iter().flat_map(|supplement| supplement.programs);
        self.programs.iter().chain(supplements).copied()
    }

    /// The final picture, then own and inherited views, the newest first, then the ray tracer's.
    pub fn all_views(&'static self) -> Vec<&'static View> {
        let inherited = self.builds_on.map(Outline::all_views).unwrap_or_default();
        let traced = [&View::TRUTH, &View::ERROR];
        let kept = inherited
            .into_iter()
            .filter(|view| !self.drops_views.contains(view) && !traced.contains(view));
        let traced = traced.into_iter().filter(|_| self.truth.is_some());
        let own = [&View::FINAL].into_iter().chain(self.views.iter().copied());
        first_of_each_name(own.chain(kept).chain(traced), |view| view.name)
    }

    pub fn shows_model(&'static self) -> bool {
        self.all_params().contains(&&UP)
    }

    /// What to tell a user who has brought a model to a lesson that has no place for it.
    pub fn excuse_for_model(&self) -> String {
        format!(
            "the lesson {} needs the teapot itself, or its own scene, and does not show your model",
            self.name
        )
    }

    /// One sentence for each limit of the driver that is too low for this lesson.
    pub fn lacks(&'static self, driver: &crate::gl::Driver) -> Vec<String> {
        let needs =
            first_of_each_name(self.lineage().flat_map(|l| l.needs), |(limit, _)| limit.name);
        let user = format!("the lesson {}", self.name);
        let lack = |&(limit, least): &(Limit, u64)| driver.require(limit, least, &user).err();
        needs.into_iter().filter_map(lack).map(|lack| lack.to_string()).collect()
    }

    /// "22 Shadows", or the title alone outside the book's chapters.
    pub fn heading(&self) -> String {
        match self.chapter {
            Some((number, _)) => format!("{number} {}", self.title),
            None => self.title.to_owned(),
        }
    }
}

impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

fn first_of_each_name<T>(items: impl Iterator<Item = T>, name: fn(&T) -> &'static str) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.filter(|item| seen.insert(name(item))).collect()
}

/// For a name that is none of `names`: the one that was probably meant, or else all of them.
pub fn suggest(typed: &str, names: &[&str]) -> String {
    let likeness = |name: &str| strsim::jaro_winkler(&typed.to_lowercase(), name);
    match names.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(name) if likeness(name) > 0.8 => format!("did you mean '{name}'?"),
        _ => format!("choose from {}", names.join(", ")),
    }
}
