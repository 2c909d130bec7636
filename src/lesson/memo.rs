//! Skipping a pass whose inputs have not changed. With `pipeline=plain` nothing is skipped.

use anyhow::Result;
use glam::{UVec2, Vec3};

use super::viewer::{DRAFT, MSAA, ROLL};
use super::{Frame, Settings};

/// Remembers the inputs from which a pass last filled its buffer.
pub struct Memo<Inputs>(Option<(Inputs, u64)>);

impl<Inputs> Default for Memo<Inputs> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Inputs: PartialEq> Memo<Inputs> {
    /// Runs `pass`, unless it last ran with these inputs and the same shaders.
    pub fn refresh(
        &mut self,
        frame: &Frame,
        inputs: Inputs,
        pass: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        let wanted = Some((inputs, frame.epoch()));
        if self.0.take() != wanted || !frame.is_specialised() {
            pass()?;
        }
        // What was drawn from half-done work is not worth keeping.
        self.0 = wanted.filter(|_| frame.host.progress.get().is_none());
        Ok(())
    }

    /// For when something else has written to the buffer.
    pub fn forget(&mut self) {
        self.0 = None;
    }
}

/// What a frame shows: the inputs of a pass that draws the whole scene.
#[derive(Clone, PartialEq)]
pub struct SceneState {
    settings: Settings,
    size: UVec2,
}

impl SceneState {
    pub fn of(frame: &Frame) -> Self {
        Self::at(frame, frame.settings.time)
    }

    /// The scene at another moment than the frame's own.
    pub fn at(frame: &Frame, time: f64) -> Self {
        let mut settings = frame.settings.clone();
        settings.time = if settings.is_animated() { time } else { 0.0 };
        // These bear on the window's own pass alone.
        for param in [&MSAA, &DRAFT] {
            settings.set(param, param.book);
        }
        Self { settings, size: frame.target.size() }
    }

    /// The scene wherever the eye is, for a pass that looks from somewhere else.
    pub fn for_any_eye(mut self) -> Self {
        (self.settings.eye, self.settings.target, self.size) = (Vec3::Z, Vec3::ZERO, UVec2::ZERO);
        self.settings.set(&ROLL, 0.0);
        self
    }
}
