//! The switches of the bump patterns. The patterns themselves are in `patterns.glsl`.

use anyhow::Result;

use crate::lesson::{Action, Choice, Frame, Param, Setup, choice};
use crate::scene::{Object, Shading};

choice! { pub enum Pattern { Smooth = "smooth", Square = "square", Hexagonal = "hexagonal" } }

pub static BUMPS: Param<Pattern> = Param::choice("bumps", Pattern::Smooth)
    .help("No bumps, or round bumps laid out on a square or a hexagonal grid")
    .keys(&[("D", Action::Cycle)]);

pub static HEIGHT: Param<f64> = Param::real("bump-height", [-0.02, 0.02], -0.005).help(
    "The bumps' height: on the teapot, negative values raise bumps and positive ones make dents",
);

pub static DEPTH: Param<bool> = Param::switch("bump-depth", false)
    .help("Let the bumps change each fragment's depth too; it shows where two surfaces meet")
    .keys(&[("M", Action::Cycle)]);

/// Bumps are computed, not stored, so they need no GL object: only three uniforms.
pub struct Bumps;

impl Shading for Bumps {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        let settings = frame.settings;
        let pattern = if object.is_scenery { Pattern::Smooth } else { settings.chosen(&BUMPS) };
        setup.switch("NormalSource", pattern.index());
        setup.uniform("BumpHeight", settings.real(&HEIGHT));
        setup.switch("ModifyDepth", settings.on(&DEPTH));
        Ok(())
    }
}
