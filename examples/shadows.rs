//! Chapter 22 as a program of its own: the teapot casts a shadow on a floor, and on itself.
//!
//! ```sh
//! cargo run --example shadows               # a window; drag to turn the teapot
//! cargo run --example shadows -- out.png    # a file, with no display
//! ```
//!
//! Read `teapot.rs` first. A point is in shadow if the light cannot see it, so we draw the scene
//! twice. The first pass looks from the light and keeps only depths, in a texture called the shadow
//! map. The second looks from the eye, and asks of each point whether the light saw something
//! nearer in its direction. The map itself is shown in a corner.

mod common;

use std::f32::consts::{FRAC_1_SQRT_2, PI};
use std::process::ExitCode;

use bytemuck::{Pod, Zeroable, bytes_of};
use glam::camera::rh::{proj::opengl, view::look_at_mat4};
use glam::{Mat4, Quat, Vec3, Vec4, vec3, vec4};
use glow::HasContext;

use common::{Draw, Frame, Result};

fn main() -> ExitCode {
    common::run("shadows", set_up)
}

/// The direction towards the light that casts shadows.
const SUN: Vec3 = vec3(-0.2, 1.0, 1.0);
/// The side of the shadow map. Try 128, and see its texels along the shadow's edge.
const MAP_SIZE: i32 = 2048;
const TESS_LEVEL: i32 = 24;

// The shaders' blocks, with their gaps spelt out. The first two are as in `teapot.rs`.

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

/// `LSPar` in `ch22_shadows/lights.glsl`: one light, which now has a matrix.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct Light {
    position: Vec4,
    ambient: Vec4,
    direct: Vec4,
    attenuation: Vec4,
    shadow_vpm: Mat4, // from the world to a place and a depth in the light's map
}

/// `LSBlock` in the same file.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct LightBlock {
    nls: u32,
    mask: u32,
    shmask: u32, // bit i is set if light i casts shadows
    gap: u32,
    ls: [Light; 8],
}

/// `Material` in `ch18_lighting/material.glsl`.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct Material {
    emission0: Vec4, // light that the surface gives off by itself
    emission1: Vec4, // the same along the normal; w is an exponent
    diffref: Vec3,   // the surface's colour
    gap: f32,
    specref: Vec3,  // the colour of highlights
    shininess: f32, // the higher, the smaller the highlight
    wa: f32,        // these two make highlights grow at grazing angles
    we: f32,
    tail: [f32; 2],
}

/// `MatBlock` in the same file.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct MaterialBlock {
    mtn: i32, // which of the materials to draw with
    gap: [u32; 3],
    mat: [Material; 10],
}

/// Runs once, and returns the code that draws a frame.
fn set_up(gl: &glow::Context) -> Result<Draw> {
    // 1. The programs. The light's pass needs positions only, so its fragment shader is empty.
    // It shares the first two stages with the eye's pass, and so cuts the very same triangles.
    let depth_program = link(
        gl,
        &[
            (glow::VERTEX_SHADER, "ch15_teapot/surface.vert"),
            (glow::TESS_CONTROL_SHADER, "ch15_teapot/surface.tesc"),
            (glow::TESS_EVALUATION_SHADER, "ch22_shadows/depth.tese"),
            (glow::FRAGMENT_SHADER, "ch22_shadows/depth.frag"),
        ],
    )?;
    // In the eye's pass, look for `visibility` in the fragment shader: that factor is the shadow.
    let surface_program = link(
        gl,
        &[
            (glow::VERTEX_SHADER, "ch15_teapot/surface.vert"),
            (glow::TESS_CONTROL_SHADER, "ch15_teapot/surface.tesc"),
            (glow::TESS_EVALUATION_SHADER, "ch21_bump/surface.tese"),
            (glow::GEOMETRY_SHADER, "ch21_bump/surface.geom"),
            (glow::FRAGMENT_SHADER, "ch22_shadows/surface.frag"),
        ],
    )?;
    // Two more fill the viewport: one with the backdrop, and one with a texture.
    let screen = (glow::VERTEX_SHADER, "common/screen.vert");
    let backdrop_program =
        link(gl, &[screen, (glow::FRAGMENT_SHADER, "ch15_teapot/backdrop.frag")])?;
    let inset_program = link(gl, &[screen, (glow::FRAGMENT_SHADER, "common/show.frag")])?;
    unsafe {
        // Uniforms start as 0, which leaves the bumps of chapter 21 switched off.
        let location = |name| gl.get_uniform_location(surface_program, name);
        gl.use_program(Some(surface_program));
        gl.uniform_1_i32(location("LightingModel").as_ref(), 1); // with highlights
        gl.uniform_1_i32(location("TintedHighlights").as_ref(), 1); // in the light's colour
        gl.uniform_1_i32(location("ColourSource").as_ref(), 1); // materials, but no pictures

        let location = |name| gl.get_uniform_location(backdrop_program, name);
        gl.use_program(Some(backdrop_program));
        gl.uniform_3_f32(location("bottom").as_ref(), 0.25, 0.3, 0.38);
        gl.uniform_3_f32(location("top").as_ref(), 0.06, 0.08, 0.13);

        let location = |name| gl.get_uniform_location(inset_program, name);
        gl.use_program(Some(inset_program));
        gl.uniform_1_i32(location("reading").as_ref(), 1); // as shades of grey
        gl.uniform_2_f32(location("range").as_ref(), 0.0, 1.0); // near is black, far is white
    }

    // 2. The two objects. Each has a buffer of control points and one that describes them.
    let points = teapot_points()?;
    let teapot = BezPatch {
        npatches: points.len() as i32 / (16 * 3),
        dim: 3,
        udeg: 3,
        vdeg: 3,
        stride_u: 4 * 3,
        stride_v: 3,
        stride_p: 16 * 3,
        nq: 1,
        tess_level: TESS_LEVEL,
        bez_normals: 1,
        ..Default::default()
    };
    // The floor is a grid of 33 × 7 points with four coordinates. It is cut into 16 × 3 patches of
    // degree 2, which start at every second point because neighbours share an edge.
    let floor = BezPatch {
        npatches: 16 * 3,
        dim: 4,
        udeg: 2,
        vdeg: 2,
        stride_u: 7 * 4,
        stride_v: 4,
        stride_p: 2 * 7 * 4,
        stride_q: 2 * 4,
        nq: 3,
        tess_level: 7,
        ..teapot
    };
    let objects = [
        (buffer(gl, &points)?, buffer(gl, &[teapot])?, teapot.npatches),
        (buffer(gl, &floor_points())?, buffer(gl, &[floor])?, floor.npatches),
    ];

    // Their materials, in the same order: glossy gold, and dull stone. Neither glows.
    let material = |diffref, specref, shininess, wa, we| {
        let emission1 = Vec4::W;
        Material { emission1, diffref, specref, shininess, wa, we, ..Default::default() }
    };
    let mut materials = MaterialBlock::default();
    materials.mat[0] = material(vec3(0.72, 0.4, 0.06), vec3(0.7, 0.7, 0.6), 60.0, 5.0, 5.0);
    materials.mat[1] = material(vec3(0.62, 0.6, 0.56), Vec3::splat(0.05), 30.0, 1.0, 1.0);

    // 3. The shadow map: a texture of depths, and a framebuffer through which to draw into it.
    let map = unsafe { gl.create_named_texture(glow::TEXTURE_2D)? };
    let map_framebuffer = unsafe { gl.create_named_framebuffer()? };
    unsafe {
        gl.texture_storage_2d(map, 1, glow::DEPTH_COMPONENT32F, MAP_SIZE, MAP_SIZE);
        let framebuffer = Some(map_framebuffer);
        gl.named_framebuffer_texture(framebuffer, glow::DEPTH_ATTACHMENT, Some(map), 0);
        gl.named_framebuffer_draw_buffer(framebuffer, glow::NONE); // it has no colour
        let status = gl.check_named_framebuffer_status(framebuffer, glow::FRAMEBUFFER);
        if status != glow::FRAMEBUFFER_COMPLETE {
            return Err(format!("cannot draw into the shadow map: status {status:#06x}").into());
        }
    }

    // 4. Two ways to read it. A shader finds a texture on a numbered unit, and a sampler on the
    // same unit says how the texture is read.
    unsafe {
        // The first sampler returns the stored depths, for the inset. Unit 0 is also where the
        // surface's shader would look for pictures, so that finds a valid texture as well.
        let plain = gl.create_sampler()?;
        // The second is given a depth, and returns 1 if that is no greater than the stored one and
        // 0 if it is. With a linear filter it blends the answers of four texels.
        let comparing = gl.create_sampler()?;
        let compare = glow::COMPARE_REF_TO_TEXTURE as i32;
        gl.sampler_parameter_i32(comparing, glow::TEXTURE_COMPARE_MODE, compare);
        gl.sampler_parameter_i32(comparing, glow::TEXTURE_COMPARE_FUNC, glow::LEQUAL as i32);
        for sampler in [plain, comparing] {
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_MAG_FILTER, glow::LINEAR as i32);
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE as i32);
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE as i32);
        }
        gl.bind_texture_unit(0, Some(map));
        gl.bind_sampler(0, Some(plain));
        // `shadow.glsl` has an array of eight maps on units 2 to 9, one for each light. We use the
        // first, but give all of them the map, so that no sampler is left without a depth texture.
        for unit in 2..10 {
            gl.bind_texture_unit(unit, Some(map));
            gl.bind_sampler(unit, Some(comparing));
        }
    }

    // 5. The light as a camera. A camera looks down its z axis, so the view turns the direction
    // of the sun onto z; the half turn after that only stands the picture upright. The sun's rays
    // are parallel, so the projection is a box. It just holds the scene, to waste few texels.
    let light_view = Mat4::from_rotation_z(PI)
        * Mat4::from_quat(Quat::from_rotation_arc(SUN.normalize(), Vec3::Z));
    let r = 2.35;
    let light_projection = opengl::orthographic(-r, r, -r, r, -r, r);
    // A projection gives coordinates from -1 to 1, but a texture's and its depths run from 0 to 1.
    let to_map = Mat4::from_translation(Vec3::splat(0.5)) * Mat4::from_scale(Vec3::splat(0.5));

    // Light 0 is the sun. Light 1 is a weak, cool one that casts no shadow.
    let mut lights = LightBlock { nls: 2, mask: 0b11, shmask: 0b01, ..Default::default() };
    lights.ls[0].position = SUN.extend(0.0);
    lights.ls[0].ambient = vec4(0.045, 0.05, 0.075, 0.0);
    lights.ls[0].direct = vec4(0.9, 0.84, 0.74, 0.0);
    lights.ls[0].shadow_vpm = to_map * light_projection * light_view;
    lights.ls[1].position = vec4(-1.0, -0.55, 0.25, 0.0);
    lights.ls[1].direct = vec4(0.1, 0.14, 0.24, 0.0);

    // 6. The bindings that never change.
    let transform_buffer = buffer(gl, &[TransBlock::default()])?;
    let material_buffer = buffer(gl, &[materials])?;
    unsafe {
        gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(transform_buffer));
        gl.bind_buffer_base(glow::UNIFORM_BUFFER, 1, Some(buffer(gl, &[lights])?));
        gl.bind_buffer_base(glow::UNIFORM_BUFFER, 2, Some(material_buffer));
        // We have no indices and no texture coordinates, but their blocks want a buffer too.
        let unused = buffer(gl, &[Vec4::ZERO])?;
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 1, Some(unused));
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 3, Some(unused));
        gl.bind_vertex_array(Some(gl.create_named_vertex_array()?));
        gl.patch_parameter_i32(glow::PATCH_VERTICES, 1);
    }

    // The rest runs for each frame.
    Ok(Box::new(move |gl: &glow::Context, frame: &Frame| unsafe {
        // 7. The scene. Both passes draw it in this way, each with its own camera and program.
        let lowered = Mat4::from_translation(vec3(0.0, 0.0, -0.6));
        let models = [
            Mat4::from_rotation_z(frame.turn - 115_f32.to_radians())
                * lowered
                * Mat4::from_scale(vec3(1.0, 1.0, 4.0 / 3.0) / 3.0),
            lowered * Mat4::from_scale(vec3(1.0, 1.0, 0.42)),
        ];
        let draw_scene = |vm: Mat4, pm: Mat4, eyepos: Vec4| {
            for (i, (points, description, npatches)) in objects.into_iter().enumerate() {
                let (mm, mmti) = (models[i], models[i].inverse().transpose());
                let transforms = TransBlock { mm, mmti, vm, pm, vpm: pm * vm, eyepos };
                gl.named_buffer_sub_data_u8_slice(transform_buffer, 0, bytes_of(&transforms));
                // Choosing a material rewrites only `mtn`, the first four bytes of its block.
                gl.named_buffer_sub_data_u8_slice(material_buffer, 0, bytes_of(&(i as i32)));
                gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(points));
                gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 2, Some(description));
                gl.draw_arrays_instanced(glow::PATCHES, 0, 1, npatches);
            }
        };

        // 8. The light's pass. A texel stores one depth for a whole piece of sloping surface, and
        // half of that piece lies deeper, so it would shadow itself in stripes. The polygon offset
        // pushes the stored depths away, the more so the steeper the slope. Try 0.0 and 0.0.
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(map_framebuffer));
        gl.viewport(0, 0, MAP_SIZE, MAP_SIZE);
        gl.clear(glow::DEPTH_BUFFER_BIT);
        gl.enable(glow::DEPTH_TEST);
        gl.enable(glow::POLYGON_OFFSET_FILL);
        gl.polygon_offset(2.0, 4.0);
        gl.use_program(Some(depth_program));
        draw_scene(light_view, light_projection, SUN.extend(0.0));
        gl.disable(glow::POLYGON_OFFSET_FILL);

        // 9. The eye's pass, as in `teapot.rs`. We need not wait for the map: OpenGL sees to it
        // that a draw call reads what earlier ones have drawn into a framebuffer.
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(frame.framebuffer));
        gl.viewport(0, 0, frame.width, frame.height);
        gl.clear(glow::DEPTH_BUFFER_BIT);
        gl.disable(glow::DEPTH_TEST);
        gl.use_program(Some(backdrop_program));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);

        let (eye, target) = (vec3(-13.0, 5.0, 7.0), vec3(0.0, 0.0, -0.45));
        let (near, far) = (eye.distance(target) - 5.0, eye.distance(target) + 5.0);
        let aspect = frame.width as f32 / frame.height as f32;
        let top = 0.11066 * near * (1.25 / aspect).max(1.0);
        let projection = opengl::frustum(-top * aspect, top * aspect, -top, top, near, far);
        gl.enable(glow::DEPTH_TEST);
        gl.use_program(Some(surface_program));
        draw_scene(look_at_mat4(eye, target, Vec3::Z), projection, eye.extend(1.0));

        // 10. The map, in the top left corner. No shadow is in sight in it: each one is hidden
        // behind the thing that casts it.
        let side = frame.width.min(frame.height) / 4;
        gl.viewport(0, frame.height - side, side, side);
        gl.disable(glow::DEPTH_TEST);
        gl.use_program(Some(inset_program));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    }))
}

/// The floor is a round plinth with its top at z = 0: a profile, swept round a circle.
///
/// No polynomial curve is exactly a circle, so these are the rational curves of chapter 17. Their
/// points are (wx, wy, w), where the weight w says how hard a point pulls at the curve.
fn floor_points() -> Vec<Vec4> {
    // Sixteen arcs. The middle point of each lies where the tangents at its ends meet.
    let half_arc = PI / 16.0;
    let circle: [Vec3; 33] = std::array::from_fn(|i| {
        let (sin, cos) = (half_arc * (i % 32) as f32).sin_cos();
        vec3(cos, sin, if i % 2 == 0 { 1.0 } else { half_arc.cos() })
    });
    // Up the side, round the edge, and in to the axis. Here x is the radius and y the height.
    let profile = [
        vec3(2.1, -1.0, 1.0),
        vec3(2.1, -0.5, 1.0),
        vec3(2.1, -0.12, 1.0),
        vec3(2.1, 0.0, 1.0) * FRAC_1_SQRT_2,
        vec3(2.05, 0.0, 1.0),
        vec3(1.025, 0.0, 1.0),
        vec3(0.0, 0.0, 1.0),
    ];
    let sweep = |c: Vec3| profile.map(|p| vec4(c.x * p.x, c.y * p.x, c.z * p.y, c.z * p.z));
    circle.map(sweep).concat()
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
