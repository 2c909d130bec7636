//! The switches of the bump patterns. The patterns themselves are in `patterns.glsl`.

use anyhow::Result;

use crate::chapters::ch15_teapot::surface::{FLAT, Shading, Surface};
use crate::lesson::{Action, Frame, Param, Settings, Setup};

pub static BUMPS: Param = Param::choice(
    "bumps",
    &["smooth", "square", "hexagonal"],
    "The grid on which round bumps are laid out",
)
.keys(&[("D", Action::Cycle)]);

pub static HEIGHT: Param = Param::real(
    "bump-height",
    [-0.02, 0.02],
    -0.005,
    "The bumps' height along the normal, which points into the teapot",
);

pub static DEPTH: Param =
    Param::switch("bump-depth", false, "Move each fragment's depth with its bump")
        .keys(&[("M", Action::Cycle)]);

/// Bumps are computed, not stored, so they need no GL object: only three uniforms.
pub struct Bumps;

impl Shading for Bumps {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, surface: &Surface) -> Result<()> {
        let settings = frame.settings;
        setup.switch(
            "NormalSource",
            if surface.object.is_scenery { 0 } else { settings.int(&BUMPS) },
        );
        setup.uniform("BumpHeight", settings.real(&HEIGHT));
        setup.switch("ModifyDepth", settings.on(&DEPTH));
        if settings.on(&BUMPS) {
            reads_derivatives(settings, setup);
        }
        // A shader that writes the depth at all must run for hidden fragments too.
        if setup.is_specialised() && !settings.on(&DEPTH) {
            setup.define("KEEP_DEPTH", true);
        }
        Ok(())
    }
}

/// For a draw that uses p_u and p_v. With `flat` they are projected onto each triangle, at right
/// angles in the world, which a recording in model space cannot do.
pub fn reads_derivatives(settings: &Settings, setup: &mut Setup) {
    setup.is_cacheable &= !settings.on(&FLAT);
}
