//! The steam at any moment, whichever way that moment was reached.
//!
//! The steps have a fixed length and are counted from the reset, so the frame rate does not matter.
//! A particle forgets all at its birth, and after a whole number of lifetimes the ages are what
//! they were at the reset. So to reach a late step it is enough to reset the system at the start of
//! the lifetime before. A step is a lifetime over a power of two, which keeps the ages exact.

use anyhow::Result;

use super::system::{LIFETIME, Nozzle, PartSys, ParticleSystem, State};
use super::upload::{UPLOAD, Upload};
use crate::chapters::ch20_mirror::mirror;
use crate::chapters::ch22_shadows::floor::FLOOR;
use crate::chapters::ch23_linkage::rig::{PHASE, PLAY};
use crate::lesson::{Action, AnyParam, Cache, Frame, Param, Settings};
use crate::scene::{ANGLE, SPIN};

pub static PARTICLES: Param<i32> = Param::integer("particles", [8, 20], 20)
    .help("The number of particles, as a power of 2: 10 is about a thousand, and 20 a million")
    .opening(15)
    .on_a_card(20);
pub static STEPS: Param<i32> = Param::integer("steam-steps", [3, 7], 7)
    .help("The number of steps in a particle's life, as a power of 2: 6 is 64 steps")
    .opening(6)
    .on_a_card(7);
pub static SCATTER: Param<f64> = Param::real("steam-scatter", [0.0, 1.0], 0.2)
    .help("How widely the steam spreads: the largest random velocity that a new particle is given")
    .opening(0.45);
pub static START: Param<f64> = Param::real("steam-start", [-10.0, Settings::MAX_TIME], 0.0)
    .help("The time at which the steam starts, in seconds")
    .opening(-3.0)
    .keys(&[("R", Action::Run(restart))]);

/// Starts the steam afresh, now.
pub fn restart(settings: &mut Settings) {
    settings.set(&START, settings.time);
}

/// All that the steam depends on, beside the time and the shader.
static CAUSES: [&dyn AnyParam; 11] = [
    &PARTICLES,
    &UPLOAD,
    &STEPS,
    &SCATTER,
    &START,
    &PLAY,
    &PHASE,
    &SPIN,
    &ANGLE,
    &FLOOR,
    &mirror::TOP,
];

#[derive(Default)]
pub struct Replay {
    /// The buffers for so many particles, filled in that way.
    system: Cache<(u32, Upload), ParticleSystem>,
    /// How far they have come, for these values of the [`CAUSES`].
    position: Cache<[f64; 11], Position>,
}

#[derive(Default)]
struct Position {
    /// The step that the system has reached.
    step: u64,
    /// An earlier step, and the state after it.
    bookmark: Option<(u64, State)>,
}

impl Replay {
    /// There is none before the first [`seek`](Self::seek).
    pub fn system(&self) -> Option<&ParticleSystem> {
        self.system.value()
    }

    /// Runs the steps up to `time`. `nozzle` says where the nozzle is at any time.
    pub fn seek(&mut self, frame: &Frame, time: f64, nozzle: impl Fn(f64) -> Nozzle) -> Result<()> {
        let settings = frame.settings;
        let (count, upload) = (1 << settings.int(&PARTICLES), settings.chosen(&UPLOAD));
        let allocate = || ParticleSystem::new(frame.gl, count, upload);
        let system = &*self.system.get(frame, (count, upload), allocate)?;
        self.position.get(frame, CAUSES.map(|param| settings.value(param)), || {
            system.reset();
            Ok(Position::default())
        })?;

        let (start, in_a_life) = (settings.value(&START), 1 << settings.int(&STEPS));
        let seconds = LIFETIME / in_a_life as f64;
        let goal = ((time - start) / seconds).max(0.0) as u64;
        let after = |step: u64| nozzle(start + step as f64 * seconds);
        self.position.add_to(frame, |position| {
            position.rewind(system, (goal / in_a_life).saturating_sub(1) * in_a_life, goal);
            for number in position.step + 1..=goal {
                let mut block =
                    PartSys::new(count, number, seconds, [after(number - 1), after(number)]);
                block.divv = settings.real(&SCATTER);
                system.step(frame, &block)?;
            }
            position.step = goal;
            Ok(())
        })?;
        Ok(())
    }

    /// Saves the present state, if there is one, so that going back to about this time is quick.
    pub fn bookmark(&mut self, frame: &Frame) -> Result<()> {
        let Some(system) = self.system.value() else { return Ok(()) };
        self.position.add_to(frame, |position| {
            let old = position.bookmark.take().map(|(_, state)| state);
            let state = old.map_or_else(|| State::new(frame.gl, system.count), Ok)?;
            system.state.copy_to(&state);
            position.bookmark = Some((position.step, state));
            Ok(())
        })?;
        Ok(())
    }
}

impl Position {
    /// Gets to some step from `earliest` to `goal`, by the cheapest way.
    fn rewind(&mut self, system: &ParticleSystem, earliest: u64, goal: u64) {
        let will_do = |step: &u64| (earliest..=goal).contains(step);
        if will_do(&self.step) {
            return;
        }
        if let Some((step, state)) = self.bookmark.as_ref().filter(|(step, _)| will_do(step)) {
            state.copy_to(&system.state);
            self.step = *step;
        } else {
            system.reset();
            self.step = earliest;
        }
    }
}
