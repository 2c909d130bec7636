//! The teapot as triangles that the CPU makes once, lit by the chapter's fragment shader.
//!
//! It has no tessellation to pay for, so the benchmark takes it as its floor.

use anyhow::{Result, ensure};
use glam::{DVec2, Vec3};

use crate::chapters::ch15_teapot::TeapotLesson;
use crate::geometry::bezier::Net;
use crate::gl::{self, Gl, VertexArray};
use crate::lesson::{Assets, Cache, Frame, Lesson, Param, Stages, Supplement};
use crate::scene::{Shape, Surface, TESS, inspect, stage};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&STATIC_MESH],
    programs: &[&PROGRAM],
    lesson: |settings| settings.on(&STATIC_MESH).then_some(StaticMesh::create),
    ..Supplement::BLANK
};

pub static STATIC_MESH: Param<bool> = Param::switch("static-mesh", false)
    .help("Draw a smooth mesh made on the CPU, in place of patches");

static PROGRAM: Stages =
    Stages::new("static mesh", &["ch15_teapot/cached.vert", "ch15_teapot/surface.frag"]);

/// With their indices they take about 300 MB. A large model could ask for fifty times as many.
const MOST_VERTICES: usize = 4_000_000;

struct StaticMesh {
    chapter: TeapotLesson,
    /// The mesh of one shape at one level, with its number of indices.
    mesh: Cache<(Shape, u32), (VertexArray, u32)>,
}

impl StaticMesh {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self { chapter: TeapotLesson::new(gl)?, mesh: Cache::default() }))
    }
}

impl Lesson for StaticMesh {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.chapter.update(frame)?;
        let TeapotLesson { transforms, lights, teapot } = &self.chapter;
        let level = frame.settings.int(&TESS) as u32;
        let inputs = (teapot.object.shape.clone(), level);
        let (array, count) =
            self.mesh.get(frame, inputs, || triangulate(frame.gl, teapot, level))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            transforms.load_view(&frame.viewpoint());
            transforms.load_model(teapot.object.matrix);
            lights.bind();
            frame.use_program(&frame.setup(&PROGRAM))?;
            array.draw_elements(gl::TRIANGLES, 0..*count);
            Ok(())
        })?;
        inspect::publish(frame, &inspect::NORMALS_PROGRAM, |program| {
            self.chapter.draw_teapot(frame, program)
        })
    }
}

/// Each patch becomes a grid of (level + 1)² vertices.
pub(super) fn triangulate(gl: &Gl, surface: &Surface, level: u32) -> Result<(VertexArray, u32)> {
    let (mut vertices, mut indices) = (Vec::<[Vec3; 4]>::new(), Vec::new());
    let side = level + 1;
    let patches: usize = surface.object.shape.iter().map(|set| set.count()).sum();
    ensure!(
        patches * side.pow(2) as usize <= MOST_VERTICES,
        "a static mesh of {patches} patches at tess={level} is past the limit of {MOST_VERTICES} \
         vertices"
    );
    for net in surface.object.shape.iter().flat_map(|set| (0..set.count()).map(|k| set.net(k))) {
        for (i, j) in (0..side).flat_map(|i| (0..side).map(move |j| (i, j))) {
            if i < level && j < level {
                let corner = vertices.len() as u32;
                indices.extend([0, side, side + 1, 0, side + 1, 1].map(|step| corner + step));
            }
            let (position, normal) =
                evaluate(&net, DVec2::new(i.into(), j.into()) / f64::from(level));
            vertices.push([surface.object.colour, position, normal, normal]);
        }
    }
    let floats = bytemuck::cast_slice(&vertices);
    let array = VertexArray::interleaved(gl, "static mesh", floats, &[3; 4])?;
    Ok((array.with_indices(&indices)?, indices.len() as u32))
}

/// A pole has no normal, so normals are taken a hair's breadth towards the patch's middle.
fn evaluate(net: &Net, at: DVec2) -> (Vec3, Vec3) {
    let near = at.lerp(DVec2::splat(0.5), 1e-4);
    let normal = net.evaluate(near.x, near.y).1.as_vec3().normalize_or(Vec3::Z);
    (net.evaluate(at.x, at.y).0.as_vec3(), normal)
}
