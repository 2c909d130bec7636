//! The geometry shader, which sees a whole triangle: it can move it, or draw something else instead.

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Mat4, Vec3};

use super::mesh::Mesh;
use super::{ANGLE, BACKGROUND, SPIN, camera};
use crate::lesson::{
    Action, Cache, Controls, Frame, Lesson, Outline, Param, Setup, Stages, View, choice,
};

pub static OUTLINE: Outline = Outline {
    name: "geometry",
    title: "Whole triangles",
    notes: include_str!("../../../docs/lessons/geometry.md"),
    controls: Controls {
        params: &[&APART, &SHRINK, &FROM_X, &NORMALS, &LENGTH, &STEPS, &SPIN, &ANGLE],
        ..Controls::NONE
    },
    camera: camera(Vec3::new(0.2, -4.1, 3.9), Vec3::new(0.2, 0.0, 0.0)),
    views: &[&View::DEPTH],
    programs: &[&PIECES, &HAIRS],
    create: |_, _| Ok(Box::new(Geometry { torus: Cache::default() })),
    ..Outline::BLANK
};

/// Triangles in, triangles out.
static PIECES: Stages =
    Stages::new("pieces", &["geometry/torus.vert", "geometry/pieces.geom", "geometry/colour.frag"]);

/// Triangles in, lines out.
static HAIRS: Stages = PIECES.with(&["geometry/normals.geom"]).named("normals");

choice! { enum Normals { Off = "off", Triangles = "triangles", Vertices = "vertices" } }

static APART: Param<f64> =
    Param::real("apart", [0.0, 1.5], 0.36).help("How far a triangle moves along its own normal");
static SHRINK: Param<f64> = Param::real("shrink", [0.0, 1.0], 0.12)
    .help("By what share a triangle shrinks towards its middle");
static FROM_X: Param<f64> = Param::real("from-x", [-3.0, 1.5], -0.2)
    .help("Triangles left of this x stay in place. From 1.5 further right, they move in full");
static NORMALS: Param<Normals> = Param::choice("normals", Normals::Triangles)
    .help("Draw a line along each triangle's normal, or along each vertex's")
    .keys(&[("N", Action::Cycle)]);
static LENGTH: Param<f64> =
    Param::real("length", [0.01, 0.6], 0.13).help("How long the lines of the normals are");
static STEPS: Param<i32> = Param::integer("steps", [3, 40], 12)
    .help("Steps round the tube. The ring has 4 × steps² triangles")
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);

struct Geometry {
    /// It is made again when `steps` changes.
    torus: Cache<i32, Mesh>,
}

/// Both programs must move a triangle alike, so they get the same uniforms.
fn setup(frame: &Frame, program: &'static Stages) -> Setup {
    let (settings, camera) = (frame.settings, frame.viewpoint());
    let mut setup = frame.setup(program);
    setup.uniform("model", Mat4::from_rotation_z(settings.driven_angle(&SPIN)));
    setup.uniform("viewProjection", camera.projection * camera.view);
    setup.uniform("apart", settings.real(&APART)).uniform("shrink", settings.real(&SHRINK));
    setup.uniform("fromX", settings.real(&FROM_X));
    setup
}

impl Lesson for Geometry {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (steps, normals) = (frame.settings.int(&STEPS), frame.settings.chosen(&NORMALS));
        let torus = self.torus.get(frame, steps, || Mesh::torus(frame.gl, steps as u32))?;

        frame.pass("window", frame.target, || {
            frame.target.clear_colour(BACKGROUND);
            frame.target.clear_depth();

            // glUseProgram and glDrawElements, as before: only the program has a stage more.
            frame.use_program(&setup(frame, &PIECES))?;
            torus.draw();

            if normals != Normals::Off {
                // The very same draw call of GL_TRIANGLES, and this time lines come out.
                let mut setup = setup(frame, &HAIRS);
                setup.uniform("atVertices", normals == Normals::Vertices);
                frame.use_program(setup.uniform("lineLength", frame.settings.real(&LENGTH)))?;
                torus.draw();
            }
            Ok(())
        })
    }
}
