//! What a lesson is: its outline, its parameters, and the frame that it draws into.
//!
//! A frame is a function of the [`Settings`] and the size of the target. The window, a capture
//! and a test all call the same [`Lesson::draw`].

mod any_param;
mod assets;
mod cache;
mod controls;
mod frame;
mod host;
mod outline;
mod param;
mod pipeline;
mod programs;
mod progress;
mod quality;
mod settings;
mod setup;
mod show;
pub mod sketch;
mod stages;
mod supplement;
mod timing;
mod value;
mod view;
pub mod viewer;

use anyhow::Result;
use glam::{UVec2, Vec2};

use crate::gl::Gl;

pub use any_param::{AnyParam, Condition, Kind};
#[cfg(test)]
pub use assets::Loaded;
pub use assets::{Assets, COMPRESSED, SKY_TURN, UP, Up};
pub use cache::{Cache, Kept, SceneState};
pub use controls::Controls;
pub use frame::Frame;
pub use host::Host;
pub use outline::Outline;
pub use param::{Action, Param};
pub use pipeline::{Optimiser, PIPELINE, Pipeline, UNCACHED_PIPELINE};
pub use programs::{
    GoodFiles, Inputs, OwnUniform, Pointer, Programs, UniformValues, parse_uniform,
};
pub use progress::Progress;
pub use settings::{Settings, Start};
pub use setup::{Build, Setup};
pub use stages::Stages;
pub use supplement::Supplement;
pub use timing::{PassTime, PassTimer, Timing};
pub(crate) use value::choice;
pub use value::{Choice, Value};
pub use view::{DebugTexture, DisplayMode, View};
pub use viewer::{CameraRig, Wheel};

/// The programs that frames and hosts use on any lesson's behalf.
#[cfg(test)]
pub static COMMON_PROGRAMS: [&Stages; 2] = [&show::SHOW, &sketch::SKETCH];

/// A running lesson: the GL objects it keeps between frames.
pub trait Lesson {
    /// Uploads what the frame shows, such as objects, lights and materials, before `draw`.
    fn update(&mut self, _frame: &Frame) -> Result<()> {
        Ok(())
    }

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

/// Creates a lesson's GL objects. Dropping the lesson frees them.
#[doc(alias = "InitMyWorld", alias = "DeleteMyWorld")]
pub type Constructor = fn(&Gl, &Assets) -> Result<Box<dyn Lesson>>;

/// For a name that is none of `names`: the one that was probably meant, or else all of them.
pub fn suggest(typed: &str, names: &[&str]) -> String {
    let likeness = |name: &str| strsim::jaro_winkler(&typed.to_lowercase(), &name.to_lowercase());
    match names.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(name) if likeness(name) > 0.8 => format!("did you mean '{name}'?"),
        _ => format!("choose from {}", names.join(", ")),
    }
}
