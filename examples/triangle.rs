//! A first OpenGL program: one triangle, with a red, a green and a blue corner.
//!
//! ```sh
//! cargo run --example triangle               # a window; drag to turn the triangle
//! cargo run --example triangle -- out.png    # a file, with no display
//! ```
//!
//! The GPU is another computer, with its own memory and its own programs. So we first send it a
//! program and some data, once. After that, drawing a frame takes only a few short commands.
//!
//! A glow method is an OpenGL function under a Rust name: `gl.draw_arrays` is `glDrawArrays`. All
//! are `unsafe`, because Rust cannot check that a context is current, or that the sizes we state
//! are true. `common` sees to the context, and prints the driver's complaint about any wrong call.

mod common;

use std::mem::offset_of;
use std::process::ExitCode;

use bytemuck::{Pod, Zeroable};
use glam::{Mat2, Vec2};
use glow::HasContext;

use common::{Draw, Frame, Result};

fn main() -> ExitCode {
    common::run("triangle", set_up)
}

/// What we know about one corner. `repr(C)` keeps the fields in this order, and `Pod` lets us
/// treat them as plain bytes, which is all that OpenGL accepts.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Vertex {
    position: [f32; 2],
    colour: [f32; 3],
}

const CORNERS: [Vertex; 3] = [
    Vertex { position: [-0.7, -0.5], colour: [1.0, 0.0, 0.0] },
    Vertex { position: [0.7, -0.5], colour: [0.0, 1.0, 0.0] },
    Vertex { position: [0.0, 0.75], colour: [0.0, 0.0, 1.0] },
];

/// Runs once, and returns the code that draws a frame. We delete none of the objects that we
/// need for drawing: they go with the context when the program ends.
fn set_up(gl: &glow::Context) -> Result<Draw> {
    // 1. The program. It is made of shaders, one for each stage of drawing that is ours to write.
    // The vertex shader places the corners. OpenGL then finds the pixels between them, and the
    // fragment shader colours those. Read the two files now; they are short.
    let stages = [
        (glow::VERTEX_SHADER, "triangle.vert", include_str!("triangle.vert")),
        (glow::FRAGMENT_SHADER, "triangle.frag", include_str!("triangle.frag")),
    ];
    let program = unsafe { gl.create_program()? };
    for (stage, file, source) in stages {
        unsafe {
            // The driver compiles the text now, for whichever GPU this machine has.
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            // A mistake in a shader is no OpenGL error. We have to ask, or we never hear of it.
            if !gl.get_shader_compile_status(shader) {
                let log = gl.get_shader_info_log(shader);
                return Err(format!("{file} does not compile:\n{log}").into());
            }
            gl.attach_shader(program, shader);
            // This only marks the shader, which lasts for as long as the program holds it.
            gl.delete_shader(shader);
        }
    }
    // Linking connects each stage's outputs to the next one's inputs, and can fail as well.
    unsafe {
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            let log = gl.get_program_info_log(program);
            return Err(format!("the shaders do not link:\n{log}").into());
        }
    }
    // A uniform is set by its location. That is `None` if the shaders make no use of it, and
    // setting it then does nothing.
    let transform_location = unsafe { gl.get_uniform_location(program, "transform") };

    // 2. The data. A buffer is a block of the GPU's memory, and we copy the corners into one.
    // `STATIC_DRAW` is a hint that we will draw from it often and change it seldom.
    let buffer = unsafe { gl.create_named_buffer()? };
    let bytes: &[u8] = bytemuck::cast_slice(&CORNERS);
    unsafe { gl.named_buffer_data_u8_slice(buffer, bytes, glow::STATIC_DRAW) };

    // 3. What the data means. To OpenGL the buffer is just bytes, so a vertex array describes how
    // they become the vertex shader's inputs, which are called attributes.
    let vertex_array = unsafe { gl.create_named_vertex_array()? };
    unsafe {
        // The array's slot 0 reads our buffer from its start, and steps by one `Vertex` at a time.
        gl.vertex_array_vertex_buffer(vertex_array, 0, Some(buffer), 0, size_of::<Vertex>() as i32);

        // An attribute has a location, as in the shader, and is so many floats at some offset.
        let attributes = [(0, 2, offset_of!(Vertex, position)), (1, 3, offset_of!(Vertex, colour))];
        for (location, floats, offset) in attributes {
            gl.vertex_array_attrib_format_f32(
                vertex_array,
                location,
                floats,
                glow::FLOAT,
                false, // only integers can be scaled to the range 0 to 1
                offset as u32,
            );
            // It comes from slot 0. Unless we enable it, every corner gets the same constant.
            gl.vertex_array_attrib_binding_f32(vertex_array, location, 0);
            gl.enable_vertex_array_attrib(vertex_array, location);
        }
    }

    // The rest runs for each frame: when the window opens, changes size or is dragged in.
    Ok(Box::new(move |gl: &glow::Context, frame: &Frame| unsafe {
        // 4. Where to draw. The viewport is the rectangle of pixels that the shader's square from
        // -1 to 1 is stretched over. The last frame is still there, so we paint over it.
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(frame.framebuffer));
        gl.viewport(0, 0, frame.width, frame.height);
        gl.clear_color(0.08, 0.12, 0.16, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);

        // 5. How to draw. The stretching would distort the triangle, so we shrink it as much along
        // the window's longer side. Matrices act from right to left: the turn comes first.
        let size = Vec2::new(frame.width as f32, frame.height as f32);
        let shrink = Mat2::from_diagonal(size.min_element() / size);
        let transform = (shrink * Mat2::from_angle(-frame.turn)).to_cols_array();
        gl.use_program(Some(program));
        // glam and OpenGL both store a matrix column by column, so `false`: do not transpose it.
        gl.uniform_matrix_2_f32_slice(transform_location.as_ref(), false, &transform);

        // 6. What to draw: three vertices, starting at number 0, as a triangle. The call names no
        // framebuffer, program or array. It uses whichever were bound last.
        gl.bind_vertex_array(Some(vertex_array));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    }))
}
