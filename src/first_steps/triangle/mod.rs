//! The first picture: three vertices in a buffer, two shaders, and one draw call.

mod figure;
mod params;

#[cfg(test)]
mod tests;

use std::rc::Rc;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, Vec2, Vec3};

use super::layout::Layout;
use super::{BACKGROUND, NO_CAMERA, handles};
use crate::gl::{self, Buffer, Gl, VertexArray};
use crate::lesson::{Controls, Frame, Lesson, Outline, Settings, Stages, viewer};
use params::{BRIGHTNESS, CORNERS, PROBE, TOP_W};

pub static OUTLINE: Outline = Outline {
    name: "triangle",
    title: "A triangle",
    notes: include_str!("../../../docs/lessons/triangle.md"),
    controls: Controls {
        params: params::ALL,
        fixed: &[&viewer::UPRIGHT, &viewer::ROLL],
        ..Controls::NONE
    },
    camera: NO_CAMERA,
    programs: &[&PROGRAM],
    create: |gl, _| Ok(Box::new(Triangle::new(gl)?)),
    ..Outline::BLANK
};

/// The two shaders. They are compiled and linked into a program when it is first used.
static PROGRAM: Stages =
    Stages::new("triangle", &["triangle/triangle.vert", "triangle/triangle.frag"]);

/// One vertex as it lies in the buffer: seven floats in a row.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Vertex {
    position: [f32; 4],
    colour: [f32; 3],
}

fn vertices(settings: &Settings) -> [Vertex; 3] {
    let [a, b, c] = CORNERS.each_ref().map(|corner| corner.point(settings));
    [
        Vertex { position: [a.x, a.y, 0.0, 1.0], colour: [1.0, 0.0, 0.0] },
        Vertex { position: [b.x, b.y, 0.0, 1.0], colour: [0.0, 1.0, 0.0] },
        Vertex { position: [c.x, c.y, 0.0, settings.real(&TOP_W)], colour: [0.0, 0.0, 1.0] },
    ]
}

struct Triangle {
    buffer: Rc<Buffer>,
    array: VertexArray,
}

impl Triangle {
    fn new(gl: &Gl) -> Result<Self> {
        // glCreateBuffers and glNamedBufferStorage: room for three vertices in the GPU's memory.
        let buffer = Rc::new(Buffer::new(gl, "vertices", &[Vertex::zeroed(); 3])?);

        // glCreateVertexArrays and the glVertexArray… calls say how to read that buffer.
        // Attribute 0 is the first four floats of each vertex, and attribute 1 the next three.
        let array = VertexArray::empty(gl, "triangle")?.with_buffer(&buffer, &[4, 3], 0);
        Ok(Self { buffer, array })
    }
}

impl Lesson for Triangle {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let layout = Layout::new(frame.target.size());
        let vertices = vertices(frame.settings);

        frame.step("window", || {
            // glNamedBufferSubData: copy the vertices into the buffer.
            self.buffer.write(&vertices);

            // glBindFramebuffer and glClearBufferfv: choose the picture, and wipe it.
            frame.target.bind();
            frame.target.clear_colour(BACKGROUND);

            // glViewport: x and y from −1 to 1 will fill this square of pixels.
            frame.gl.set_viewport(layout.square_pixels());

            // glUseProgram and glProgramUniform1f: choose the shaders, and give them a number.
            let brightness = frame.settings.real(&BRIGHTNESS);
            frame.use_program(frame.setup(&PROGRAM).uniform("brightness", brightness))?;

            // glBindVertexArray and glDrawArrays: draw three vertices as one triangle.
            self.array.draw_arrays(gl::TRIANGLES, 3);
            Ok(())
        })?;

        let rows = vertices.map(|vertex| (vertex.position.into(), Vec3::from(vertex.colour)));
        figure::draw(frame, &layout, rows)
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let [a, b, c] = CORNERS.each_ref().map(|corner| corner.point(settings));
        handles::find(&[a, b, c / settings.real(&TOP_W), PROBE.point(settings)], at, size)
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        let w = if handle == 2 { settings.real(&TOP_W) } else { 1.0 };
        let point = w * Layout::new(size).under_mouse(at);
        CORNERS.get(handle).unwrap_or(&PROBE).move_to(settings, point);
    }
}
