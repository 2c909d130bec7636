//! Fewer triangles on ruled patches (17.5.1).
//!
//! In a direction of degree 1 a patch is made of straight lines, and cutting them gains nothing.
//! `ruled.tesc` asks for few cuts there, `ruled.glsl` collapses those that remain, and the
//! chapter's geometry shader drops the triangles that are left with no area.

use crate::lesson::{Param, Settings, Setup, Stages, Supplement};
use crate::scene::inspect::PARAMETERS_PROGRAM;

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&FEWER_TRIANGLES],
    programs: &[&UNCOLLAPSED],
    adjust,
    ..Supplement::BLANK
};

static FEWER_TRIANGLES: Param<bool> = Param::switch("fewer-triangles", false).help(
    "Do not cut a patch along a direction in which it is straight; try the disc in wireframe",
);

/// The control stage alone, with all the triangles that it asks for.
pub(super) static UNCOLLAPSED: Stages =
    PARAMETERS_PROGRAM.named("ruled patches").with(&["ch17_torus/ruled.tesc"]);

fn adjust(settings: &Settings, setup: &mut Setup) {
    // Without the geometry stage, nothing would drop the collapsed triangles.
    if settings.on(&FEWER_TRIANGLES) && setup.stages().files().contains(&"ch15_teapot/surface.geom")
    {
        setup.substitute("ch15_teapot/surface.tesc", "ch17_torus/ruled.tesc");
        setup.substitute("ch15_teapot/bezier.glsl", "ch17_torus/ruled.glsl");
    }
}
