//! Two ways to see how a surface is made, in any lesson from chapter 16 on: its control nets, and
//! the edges of its triangles.

use anyhow::Result;

use super::surface::Surface;
use crate::gl;
use crate::lesson::{Action, Frame, Param, Setup, Stages};

pub static NETS: Param<bool> = Param::switch("nets", false)
    .help("Draw the control net of every patch")
    .keys(&[("C", Action::Cycle)]);

pub static WIREFRAME: Param<bool> = Param::switch("wireframe", false)
    .help("Draw only the edges of the triangles")
    .keys(&[("S", Action::Cycle)]);

pub static NET: Stages = Stages::new("net", &["ch16_nets/net.vert", "ch16_nets/net.frag"]);

/// The segments in a net of degree (n, m).
pub fn segments(n: u32, m: u32) -> u32 {
    2 * n * m + n + m
}

/// Draws the surface's nets if they are switched on, with the calls of chapter 16.
#[doc(alias = "DrawBezierNets", alias = "DrawMyCNet")]
pub fn draw(frame: &Frame, surface: &Surface, setup: &Setup) -> Result<()> {
    if !frame.settings.on(&NETS) || surface.object.is_scenery {
        return Ok(());
    }
    for set in &surface.sets {
        set.bind();
        frame.use_program(setup)?;
        let instances = set.block.npatches * segments(set.block.udeg, set.block.vdeg);
        frame.draw_arrays_instanced(gl::LINES, 2, instances);
    }
    Ok(())
}
