//! The nets as polylines, by `glMultiDrawArrays` (16.5.2).
//!
//! Separate segments transform a point inside a polyline twice. Strips do it once, so the teapot's
//! nets take 1024 vertices in place of 1536.

use anyhow::Result;

use crate::gl;
use crate::lesson::{Frame, Param, Stages, Supplement};
use crate::scene::Surface;
use crate::scene::nets::NETS;

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&MULTI_DRAW],
    programs: &[&STRIPS],
    lesson: |settings| settings.on(&MULTI_DRAW).then_some(super::create),
    ..Supplement::BLANK
};

pub static MULTI_DRAW: Param<bool> = Param::switch("multi-draw", false)
    .help("Draw the same nets as line strips: one call for all rows and one for all columns");

static STRIPS: Stages =
    Stages::new("net strips", &["ch16_nets/multi_draw.vert", "ch16_nets/net.frag"]);

/// One call for the rows of all the nets, and one for their columns.
pub fn draw_nets(frame: &Frame, surface: &Surface) -> Result<()> {
    for set in surface.sets.iter().filter(|_| frame.settings.on(&NETS)) {
        let (in_row, in_column) = (set.block.udeg + 1, set.block.vdeg + 1);
        let points = set.block.npatches * in_row * in_column;
        let mut setup = frame.setup(&STRIPS);
        set.bind();
        for (columns, length) in [(false, in_row), (true, in_column)] {
            frame.use_program(setup.uniform("Columns", columns))?;
            let strips = (0..points / length).map(|strip| strip * length..(strip + 1) * length);
            frame.no_attributes().multi_draw_arrays(gl::LINE_STRIP, strips);
        }
    }
    Ok(())
}
