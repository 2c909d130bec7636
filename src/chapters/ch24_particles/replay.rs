//! The steam at any moment, whichever way that moment was reached.
//!
//! The steps have a fixed length and are counted from the reset, so the frame rate does not matter.
//! A particle forgets all at its birth, and after a whole number of lifetimes the ages are what
//! they were at the reset. So to reach a late step it is enough to reset the system at the start of
//! the lifetime before. A step is a lifetime over a power of two, which keeps the ages exact.

use anyhow::Result;

use super::system::{LIFETIME, Nozzle, PartSys, ParticleSystem, STEP, State};
use super::upload::UPLOAD;
use crate::chapters::ch15_teapot::{ANGLE, SPIN};
use crate::chapters::ch22_shadows::floor::FLOOR;
use crate::chapters::ch23_linkage::rig::{PHASE, PLAY};
use crate::lesson::{Action, Frame, Param, Settings};

pub static PARTICLES: Param =
    Param::integer("particles", [8, 20], 20, "There are 2 to this power particles")
        .opening(15.0)
        .on_a_card(20.0);
pub static STEPS: Param =
    Param::integer("steam-steps", [3, 7], 7, "A particle lives for 2 to this power steps")
        .opening(6.0)
        .on_a_card(7.0);
pub static SCATTER: Param =
    Param::real("steam-scatter", [0.0, 1.0], 0.2, "The largest random velocity at birth")
        .opening(0.45);
pub static START: Param = Param::real(
    "steam-start",
    [-10.0, Settings::MAX_TIME],
    0.0,
    "The time at which the steam starts, in seconds",
)
.opening(-3.0)
.keys(&[("R", Action::Run(restart))]);

/// Starts the steam afresh, now.
pub fn restart(settings: &mut Settings) {
    settings.set(&START, settings.time);
}

/// All that the steam depends on, beside the time and the shader. The first two decide the buffers.
static CAUSES: [&Param; 10] =
    [&PARTICLES, &UPLOAD, &STEPS, &SCATTER, &START, &PLAY, &PHASE, &SPIN, &ANGLE, &FLOOR];

pub struct Replay {
    pub system: ParticleSystem,
    causes: [f64; 10],
    /// The serial number of the program that took the steps.
    program: u64,
    /// The step that the system has reached.
    step: u64,
    /// An earlier step, and the state after it.
    bookmark: Option<(u64, State)>,
}

impl Replay {
    /// A replay for the frame's settings, with as much of an old one as still holds.
    pub fn renew(old: Option<Self>, frame: &Frame) -> Result<Self> {
        let causes = CAUSES.map(|param| frame.settings.value(param));
        let program = frame.program(&frame.setup(&STEP))?.serial;
        let system = match old {
            Some(old) if old.causes == causes && old.program == program => return Ok(old),
            Some(old) if old.causes[..2] == causes[..2] => old.system,
            _ => {
                let count = 1 << frame.settings.int(&PARTICLES);
                ParticleSystem::new(frame.gl, count, frame.settings.chosen(&UPLOAD))?
            }
        };
        system.reset();
        Ok(Self { system, causes, program, step: 0, bookmark: None })
    }

    /// Runs the steps up to `time`. `nozzle` says where the nozzle is at any time.
    pub fn seek(&mut self, frame: &Frame, time: f64, nozzle: impl Fn(f64) -> Nozzle) -> Result<()> {
        let (start, in_a_life) = (frame.settings.value(&START), 1 << frame.settings.int(&STEPS));
        let seconds = LIFETIME / in_a_life as f64;
        let goal = ((time - start) / seconds).max(0.0) as u64;
        self.rewind((goal / in_a_life).saturating_sub(1) * in_a_life, goal);

        let after = |step: u64| nozzle(start + step as f64 * seconds);
        while self.step < goal {
            let (number, nozzles) = (self.step + 1, [after(self.step), after(self.step + 1)]);
            let mut block = PartSys::new(self.system.count, number, seconds, nozzles);
            block.divv = frame.settings.real(&SCATTER);
            self.system.step(frame, &block)?;
            self.step = number;
        }
        Ok(())
    }

    /// Gets to some step from `earliest` to `goal`, by the cheapest way.
    fn rewind(&mut self, earliest: u64, goal: u64) {
        let will_do = |step: &u64| (earliest..=goal).contains(step);
        if will_do(&self.step) {
            return;
        }
        if let Some((step, state)) = self.bookmark.as_ref().filter(|(step, _)| will_do(step)) {
            state.copy_to(&self.system.state);
            self.step = *step;
        } else {
            self.system.reset();
            self.step = earliest;
        }
    }

    /// Keeps the present state, for one who will soon go back to about this time.
    pub fn bookmark(&mut self, frame: &Frame) -> Result<()> {
        let state = match self.bookmark.take() {
            Some((_, state)) => state,
            None => State::new(frame.gl, self.system.count)?,
        };
        self.system.state.copy_to(&state);
        self.bookmark = Some((self.step, state));
        Ok(())
    }
}
