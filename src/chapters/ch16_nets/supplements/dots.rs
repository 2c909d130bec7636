//! Only the vertices of the triangles: the third polygon mode, beside filling and lines.

use crate::gl;
use crate::lesson::{Frame, Param, Supplement};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&DOTS, &DOT_SIZE],
    lesson: |settings| settings.on(&DOTS).then_some(super::create),
    ..Supplement::BLANK
};

pub static DOTS: Param<bool> = Param::switch("dots", false)
    .help("Draw only the vertices of the triangles; has no effect while wireframe is on");
static DOT_SIZE: Param<i32> =
    Param::integer("dot-size", [1, 10], 3).help("The width of a dot, in pixels");

/// If the switch is on, triangles are drawn as dots for as long as the result is kept.
pub fn if_wanted(frame: &Frame) -> Option<impl Sized> {
    let size = frame.settings.real(&DOT_SIZE);
    let dots = || (frame.gl.with_polygon_mode(gl::POINT), frame.gl.with_point_size(size));
    frame.settings.on(&DOTS).then(dots)
}
