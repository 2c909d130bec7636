//! Transform feedback: the triangles that a program makes go into a buffer, and are not drawn.

use anyhow::Result;

use super::calls::{lower, through_glow};
use super::constants::constants;
use super::object::Object;
use super::trace::arguments;
use super::{Buffer, Enum, Gl, Program, Query};

constants! {
    INTERLEAVED_ATTRIBS RASTERIZER_DISCARD TRANSFORM_FEEDBACK_BUFFER
    TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN GEOMETRY_OUTPUT_TYPE
}

/// The names of a program's outputs.
///
/// NVIDIA's Windows driver reads them only when it links, unless debug output is synchronous, as
/// ours is (Magnum's workaround "nv-windows-dangling-transform-feedback-varying-names").
pub(super) struct Varyings<'a>(pub &'a [&'a str]);

lower! {
    ['a] Varyings<'a> => &'a [&'a str], |x| x.0;
}

arguments! {
    [] Varyings<'_>, |x| format!("{}, {:?}", x.0.len(), x.0).replace('[', "{").replace(']', "}");
}

through_glow! {
    glTransformFeedbackVaryings = transform_feedback_varyings(
        program: &Object<glow::NativeProgram>, names: Varyings, mode: Enum);
    glBeginTransformFeedback = begin_transform_feedback(mode: Enum);
    glEndTransformFeedback = end_transform_feedback();
    glGetProgramiv = get_program_parameter_i32(
        program: &Object<glow::NativeProgram>, name: Enum) -> i32;
}

impl Gl {
    /// `glBeginTransformFeedback`, `draw` with the program in use, and `glEndTransformFeedback`.
    /// Waits for the GPU, and returns how many triangles found room in the buffer.
    pub fn record_triangles(&self, buffer: &Buffer, draw: impl FnOnce()) -> Result<usize> {
        let written = Query::new(self, "triangles", TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN)?;
        buffer.bind_base(TRANSFORM_FEEDBACK_BUFFER, 0);
        let guards = (self.enabled(RASTERIZER_DISCARD), written.begin());
        self.begin_transform_feedback(super::TRIANGLES);
        draw();
        self.end_transform_feedback();
        drop(guards);
        Ok(written.wait() as usize)
    }
}

impl Program {
    /// `glGetProgramiv`, for a program with a geometry shader: whether that emits triangles.
    pub fn emits_triangles(&self) -> bool {
        let kind = self.object.gl.get_program_parameter_i32(&self.object, GEOMETRY_OUTPUT_TYPE);
        kind.cast_unsigned() == glow::TRIANGLE_STRIP
    }
}
