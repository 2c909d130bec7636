//! Chapter 15: the Utah teapot, tessellated on the GPU from Bézier patches.
//!
//! No triangle is stored anywhere. The GPU gets control points and one draw call, and five shader
//! stages turn them into a lit surface as fine as we ask for.

pub mod inspect;
pub mod lights;
pub mod stage;
pub mod stand_in;
mod supplements;
pub mod surface;
pub mod transforms;
pub mod truth;

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use anyhow::Result;
use glam::{Mat4, Vec3};

use crate::geometry::teapot;
use crate::gl::{Gl, Limit};
use crate::lesson::{
    Action, Assets, Cut, Frame, Lesson, Outline, PIPELINE, Param, Settings, Stages, UP, View,
};
use lights::Lights;
use supplements::many_teapots::{self, Copies};
use supplements::static_mesh::{self, StaticMesh};
use surface::{Object, Shape, Surface};
use transforms::Transforms;

pub static OUTLINE: Outline = Outline {
    name: "teapot",
    title: "The Bézier teapot",
    chapter: Some((15, "2")),
    notes: include_str!("../../../docs/lessons/teapot.md"),
    params: &[&surface::TESS, &surface::FLAT, &SPIN, &ANGLE, &stage::STAGE, &UP, &PIPELINE],
    supplements: &[&many_teapots::SUPPLEMENT, &static_mesh::SUPPLEMENT],
    views: &[&inspect::NORMALS, &inspect::PATCH, &inspect::UV, &View::DEPTH],
    programs: &[
        &SURFACE,
        &stage::BACKDROP,
        &inspect::NORMALS_PROGRAM,
        &inspect::PARAMETERS_PROGRAM,
    ],
    needs: &[(Limit::CONTROL_STORAGE_BLOCKS, 3), (Limit::EVALUATION_STORAGE_BLOCKS, 3)],
    cuts: &[&CUT],
    eye: Vec3::new(-4.4, 7.6, 4.0),
    truth: Some(truth::truth),
    create: TeapotLesson::create,
    ..Outline::BLANK
};

pub static ANGLE: Param = Param::angle("angle", "The teapot's turn about z at time 0, in degrees");
pub static SPIN: Param = Param::switch("spin", false, "Turn the teapot")
    .keys(&[(" ", Action::Cycle)])
    .drives(&ANGLE, 45.0);

/// What `pipeline=cached` keeps of the first four stages.
pub static CUT: Cut = Cut {
    after: "ch15_teapot/surface.geom",
    outputs: &[
        ("FVertex.Colour", 3),
        ("FVertex.Position", 3),
        ("FVertex.Normal", 3),
        ("FVertex.TNormal", 3),
    ],
    flat: 3,
    player: "ch15_teapot/cached.vert",
};

pub static SURFACE: Stages = Stages {
    name: "surface",
    files: &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch15_teapot/surface.tese",
        "ch15_teapot/surface.geom",
        "ch15_teapot/surface.frag",
    ],
};

/// The book's scale for the teapot in this chapter.
pub const SCALE: f32 = 0.33;

/// The white teapot, scaled and turned as far as it has spun; or the user's model in its place.
#[doc(alias = "ConstructMyTeapot", alias = "SetupModelMatrix", alias = "SetupTeapotMatrix")]
pub fn teapot(settings: &Settings, scale: f32) -> Object {
    static SHAPE: LazyLock<Shape> = LazyLock::new(|| Shape::from([teapot::teapot()]));
    let turn = Mat4::from_rotation_z(settings.driven_angle(&SPIN));
    if let Some(model) = stand_in::stand_in(settings) {
        return Object::new("model", &model.shape, turn * model.matrix, Vec3::ONE);
    }
    // The familiar data is Newell's pot squashed to 3/4 of its height. This undoes that.
    let stretch = Vec3::new(1.0, 1.0, 4.0 / 3.0);
    let matrix = turn
        * Mat4::from_translation(Vec3::new(0.0, 0.0, -0.6))
        * Mat4::from_scale(scale * stretch);
    Object::new("teapot", &SHAPE, matrix, Vec3::ONE)
}

struct TeapotLesson {
    transforms: Transforms,
    lights: Lights,
    teapot: Surface,
    copies: Copies,
    mesh: StaticMesh,
}

impl TeapotLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            transforms: Transforms::new(gl)?,
            lights: Lights::new(gl)?,
            teapot: Surface::default(),
            copies: Copies::new(gl)?,
            mesh: StaticMesh::default(),
        }))
    }
}

impl Lesson for TeapotLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.teapot.update(frame, teapot(frame.settings, SCALE))?;
        self.lights.load(&stage::lights(frame.settings))?;
        if frame.settings.on(&many_teapots::MANY) {
            return self.draw_many(frame);
        }

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.transforms.load_view(&frame.viewpoint());
            self.transforms.load_model(self.teapot.object.matrix);
            if frame.settings.on(&static_mesh::STATIC_MESH) {
                return self.mesh.draw(frame, &self.teapot, &self.lights);
            }
            self.teapot.draw(frame, &SURFACE, &[&self.lights])
        })?;

        inspect::publish(frame, &inspect::NORMALS_PROGRAM, |program| {
            self.teapot.draw(frame, program, &[])
        })
    }
}
