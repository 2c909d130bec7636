//! Views of the surface itself: the scene is drawn again, with numbers in place of colours.

use anyhow::Result;
use glam::Vec4;

use crate::gl::{self, Framebuffer};
use crate::lesson::{DebugTexture, DisplayMode, Frame, Stages, View};

pub static NORMALS: View =
    View::new("normals", "The lighting normal in world space, on the side we see");
pub static PATCH: View = View::new("patch", "A colour for each patch number");
pub static UV: View = View::new("uv", "Each patch's parameters: u is red and v is green");

pub static NORMALS_PROGRAM: Stages = Stages::new(
    "normals view",
    &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch15_teapot/surface.tese",
        "ch15_teapot/surface.geom",
        "ch15_teapot/normals.frag",
    ],
);

pub static PARAMETERS_PROGRAM: Stages = Stages::new(
    "parameters view",
    &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch15_teapot/parameters.tese",
        "ch15_teapot/parameters.frag",
    ],
);

/// Publishes whichever of the three views are wanted. `draw` draws the surfaces from the window's
/// viewpoint with the program that it is given.
pub fn publish(
    frame: &Frame,
    normals_program: &'static Stages,
    draw: impl Fn(&'static Stages) -> Result<()>,
) -> Result<()> {
    let render = |program: &'static Stages, reading: DisplayMode| {
        let (size, colour, depth) = (frame.target.size(), gl::RGBA32F, gl::DEPTH_COMPONENT32F);
        let buffer = Framebuffer::new(frame.gl, program.name, size, 1, Some(colour), Some(depth))?;
        frame.pass(program.name, &buffer, || {
            buffer.clear_colour(Vec4::ZERO);
            buffer.clear_depth();
            draw(program)
        })?;
        Ok(DebugTexture::new(buffer.colour()?, reading))
    };
    frame.publish(&NORMALS, || render(normals_program, DisplayMode::Direction))?;
    frame.publish(&PATCH, || render(&PARAMETERS_PROGRAM, DisplayMode::Number))?;
    frame.publish(&UV, || render(&PARAMETERS_PROGRAM, DisplayMode::Coordinates))
}
