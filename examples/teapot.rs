//! Chapter 15 as a program of its own: the Utah teapot, tessellated on the GPU.
//!
//! ```sh
//! cargo run --example teapot               # a window; drag to turn the teapot
//! cargo run --example teapot -- out.png    # a file, with no display
//! ```
//!
//! Read `triangle.rs` first. There we sent the GPU a triangle; here we send none. The teapot is 32
//! Bézier patches, which are curved sheets, each shaped by 4 × 4 control points. The GPU gets
//! those points, and in every frame it cuts the sheets into as many triangles as we ask for.

mod common;

use std::process::ExitCode;

use bytemuck::{Pod, Zeroable, bytes_of};
use glam::camera::rh::{proj::opengl, view::look_at_mat4};
use glam::{Mat4, Vec3, Vec4, vec3, vec4};
use glow::HasContext;

use common::{Draw, Frame, Result};

fn main() -> ExitCode {
    common::run("teapot", set_up)
}

/// A patch becomes this many squares along each side, with two triangles to a square. Try 3.
const TESS_LEVEL: i32 = 24;

// The shaders take their data in blocks, which are structs that live in buffers. We fill a buffer
// from a Rust struct, so the two must agree to the byte. The layouts `std140` and `std430` fix
// GLSL's side. The rule to remember is that a `vec3` or a `vec4`, and a struct that holds one,
// starts at a multiple of 16 bytes. Where that leaves a gap, our structs spell it out.

/// `TransBlock` in `ch15_teapot/transforms.glsl`. Matrices and `vec4`s leave no gaps.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct TransBlock {
    mm: Mat4,   // model: from the object's own space to the world
    mmti: Mat4, // the same for normals, which a stretched object would otherwise tilt
    vm: Mat4,   // view: from the world to the viewer's space
    pm: Mat4,   // projection: from there to the cube that OpenGL draws
    vpm: Mat4,  // the last two in one
    eyepos: Vec4,
}

/// `BezPatch` in `ch15_teapot/patches.glsl`. It tells the shaders how to find a control point.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct BezPatch {
    npatches: i32,
    dim: i32, // floats in a point
    udeg: i32,
    vdeg: i32,
    stride_u: i32, // floats from a point to the one in the next row
    stride_v: i32, // to the next one in its row
    stride_p: i32, // from a group of patches to the next
    stride_q: i32, // from a patch to the next in its group
    nq: i32,       // patches in a group
    use_ind: u32,  // a GLSL bool takes four bytes
    gap: [u32; 2], // from byte 40 to byte 48, where a vec3 may start
    colour: Vec3,
    tess_level: i32, // a scalar does fit into the four bytes after a vec3
    bez_normals: u32,
    tail: [u32; 3],
}

/// `LSPar` in `ch15_teapot/lights.glsl`: one light. Each `vec3` and its gap make a `Vec4` here.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct Light {
    position: Vec4,    // with w = 0, the direction towards a light as far away as the sun
    ambient: Vec4,     // reaches every surface alike
    direct: Vec4,      // counts for more on a surface that faces the light
    attenuation: Vec4, // for near lights only
}

/// `LSBlock` in the same file. A buffer must be as large as its block, however few lights we use.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct LightBlock {
    nls: u32,  // how many lights there are
    mask: u32, // bit i is set if light i is on
    gap: [u32; 2],
    ls: [Light; 8],
}

/// Runs once, and returns the code that draws a frame.
fn set_up(gl: &glow::Context) -> Result<Draw> {
    // 1. The programs. The teapot's has all five stages, in the order in which they run.
    let surface_program = link(
        gl,
        &[
            // Passes on the number of the patch.
            (glow::VERTEX_SHADER, "ch15_teapot/surface.vert"),
            // Says how finely to cut the unit square. OpenGL's tessellator does the cutting.
            (glow::TESS_CONTROL_SHADER, "ch15_teapot/surface.tesc"),
            // Moves each corner (u, v) of the pieces to its place on the patch.
            (glow::TESS_EVALUATION_SHADER, "ch15_teapot/surface.tese"),
            // Sees a whole triangle, and finds which way it faces.
            (glow::GEOMETRY_SHADER, "ch15_teapot/surface.geom"),
            // Lights each pixel.
            (glow::FRAGMENT_SHADER, "ch15_teapot/surface.frag"),
        ],
    )?;
    // The backdrop is one triangle that covers the window with a blend of two colours. A program
    // remembers its uniforms, so those that never change are set once.
    let backdrop_program = link(
        gl,
        &[
            (glow::VERTEX_SHADER, "common/screen.vert"),
            (glow::FRAGMENT_SHADER, "ch15_teapot/backdrop.frag"),
        ],
    )?;
    unsafe {
        let location = |name| gl.get_uniform_location(backdrop_program, name);
        gl.use_program(Some(backdrop_program));
        gl.uniform_3_f32(location("bottom").as_ref(), 0.25, 0.3, 0.38);
        gl.uniform_3_f32(location("top").as_ref(), 0.06, 0.08, 0.13);
    }

    // 2. The teapot. Its control points go into a storage buffer, which a shader can read at any
    // index, as it would an array. A second buffer says how the points are arranged.
    let points = teapot_points()?;
    let patches = BezPatch {
        npatches: points.len() as i32 / (16 * 3),
        dim: 3,
        udeg: 3,
        vdeg: 3,
        stride_u: 4 * 3,
        stride_v: 3,
        stride_p: 16 * 3,
        nq: 1,
        colour: Vec3::ONE,
        tess_level: TESS_LEVEL,
        bez_normals: 1, // with 0, each triangle is lit as the flat thing that it is
        ..Default::default()
    };
    // A buffer reaches a shader through a numbered binding point: the `binding = 0` in the GLSL.
    // The shaders could also look points up by index. We do not, but that block wants a buffer too.
    unsafe {
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(buffer(gl, &points)?));
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 1, Some(buffer(gl, &[0_i32; 4])?));
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 2, Some(buffer(gl, &[patches])?));
    }

    // 3. The lights: a warm one from above, and a weak, cool one that gives the dark side a shape.
    let mut lights = LightBlock { nls: 2, mask: 0b11, ..Default::default() };
    lights.ls[0].position = vec4(0.0, 1.0, 1.0, 0.0);
    lights.ls[0].ambient = vec4(0.045, 0.05, 0.075, 0.0);
    lights.ls[0].direct = vec4(0.9, 0.84, 0.74, 0.0);
    lights.ls[1].position = vec4(-1.0, -0.55, 0.25, 0.0);
    lights.ls[1].direct = vec4(0.1, 0.14, 0.24, 0.0);
    // Small blocks of a fixed size go into uniform buffers, whose binding points are counted
    // apart from those of storage buffers. The matrices' buffer is filled anew for each frame.
    let transform_buffer = buffer(gl, &[TransBlock::default()])?;
    unsafe {
        gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(transform_buffer));
        gl.bind_buffer_base(glow::UNIFORM_BUFFER, 1, Some(buffer(gl, &[lights])?));
    }

    // 4. The vertices, such as they are. Neither program has attributes, but OpenGL draws nothing
    // without a vertex array, so we bind an empty one. A patch has one vertex, and no data in it.
    unsafe {
        gl.bind_vertex_array(Some(gl.create_named_vertex_array()?));
        gl.patch_parameter_i32(glow::PATCH_VERTICES, 1);
    }

    // The rest runs for each frame.
    Ok(Box::new(move |gl: &glow::Context, frame: &Frame| unsafe {
        // 5. The matrices. Read the model's from right to left: it scales the teapot, lowers it
        // until its middle is at the origin, and turns it. The familiar data is Newell's pot
        // squashed to 3/4 of its height, which the scale undoes.
        let mm = Mat4::from_rotation_z(frame.turn)
            * Mat4::from_translation(vec3(0.0, 0.0, -0.6))
            * Mat4::from_scale(0.33 * vec3(1.0, 1.0, 4.0 / 3.0));
        // The eye looks at the origin, with z up.
        let eye = vec3(-4.4, 7.6, 4.0);
        let vm = look_at_mat4(eye, Vec3::ZERO, Vec3::Z);
        // It sees a narrow pyramid, cut off at a near and a far plane. The near plane has the
        // window's proportions, and grows taller for a narrow window so that the spout stays in.
        let (near, far) = (eye.length() - 5.0, eye.length() + 5.0);
        let aspect = frame.width as f32 / frame.height as f32;
        let top = 0.11066 * near * (1.25 / aspect).max(1.0);
        let pm = opengl::frustum(-top * aspect, top * aspect, -top, top, near, far);

        let mmti = mm.inverse().transpose();
        let transforms = TransBlock { mm, mmti, vm, pm, vpm: pm * vm, eyepos: eye.extend(1.0) };
        gl.named_buffer_sub_data_u8_slice(transform_buffer, 0, bytes_of(&transforms));

        // 6. The backdrop. It covers every pixel, so only the depths need clearing. With the
        // depth test off it leaves them as they are: as far away as can be.
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(frame.framebuffer));
        gl.viewport(0, 0, frame.width, frame.height);
        gl.clear(glow::DEPTH_BUFFER_BIT);
        gl.disable(glow::DEPTH_TEST);
        gl.use_program(Some(backdrop_program));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);

        // 7. The teapot. The depth test keeps the nearest surface in each pixel, whatever the
        // order of the triangles. One call draws our one-vertex patch 32 times, and the shaders
        // take the number of each instance as the number of a Bézier patch.
        gl.enable(glow::DEPTH_TEST);
        gl.use_program(Some(surface_program));
        gl.draw_arrays_instanced(glow::PATCHES, 0, 1, patches.npatches);
    }))
}

/// Compiles and links shaders from the folder `glsl`, by the steps that `triangle.rs` explains.
fn link(gl: &glow::Context, stages: &[(u32, &str)]) -> Result<glow::Program> {
    unsafe {
        let program = gl.create_program()?;
        for &(stage, name) in stages {
            let mut files = Vec::new();
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, &common::read_shader(name, &mut files)?);
            gl.compile_shader(shader);
            if !gl.get_shader_compile_status(shader) {
                let log = gl.get_shader_info_log(shader);
                let key = (0..).step_by(1000).zip(files).map(|(n, file)| format!("\n{n:6} {file}"));
                let key: String = key.collect();
                return Err(format!("{name} does not compile:\n{log}Lines count from:{key}").into());
            }
            gl.attach_shader(program, shader);
            gl.delete_shader(shader);
        }
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            let log = gl.get_program_info_log(program);
            return Err(format!("the shaders do not link:\n{log}").into());
        }
        Ok(program)
    }
}

/// A new buffer with a copy of `data`. Its size is fixed, but the flag lets us rewrite it.
fn buffer<T: Pod>(gl: &glow::Context, data: &[T]) -> Result<glow::Buffer> {
    let bytes: &[u8] = bytemuck::cast_slice(data);
    unsafe {
        let buffer = gl.create_named_buffer()?;
        gl.named_buffer_storage(buffer, bytes.len() as i32, Some(bytes), glow::DYNAMIC_STORAGE_BIT);
        Ok(buffer)
    }
}

/// The x, y and z of each control point: row after row, and patch after patch.
fn teapot_points() -> Result<Vec<f32>> {
    let lines = include_str!("teapot.txt").lines().filter(|line| !line.starts_with('#'));
    lines.flat_map(str::split_whitespace).map(|number| Ok(number.parse()?)).collect()
}
