//! Section 21.5.3: a cone's apex.
//!
//! A cone has no normal at its tip: each line down its side arrives there with a different one.
//! One normal for each vertex cannot say that, and leaves creases. Two can.

mod cone;
mod panes;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Mat4, Vec3};

use super::ch18_lighting::materials::Materials;
use super::ch18_lighting::{self as ch18, materials};
use crate::gl::{self, Gl};
use crate::lesson::{
    Action, Assets, CameraRig, Controls, Frame, Lesson, Outline, Param, Stages, View, choice,
};
use crate::scene::nets::WIREFRAME;
use crate::scene::{Lights, Object, Shading, Transforms, inspect, stage};
use cone::Cone;
use panes::{Pane, panes};

pub static OUTLINE: Outline = Outline {
    name: "cone",
    title: "A cone's apex",
    notes: include_str!("../../../docs/lessons/cone.md"),
    controls: Controls {
        params: &[
            &NORMALS,
            &SECTORS,
            &MAGNIFICATION,
            &SPIN,
            &ANGLE,
            &WIREFRAME,
            &materials::LIGHTING,
            &materials::TINT,
            &ch18::SHININESS,
            &stage::STAGE,
        ],
        fixed: &[&materials::COLOUR, &ch18::GLOW],
        opening: |settings| settings.set(&SECTORS, 12),
        ..Controls::NONE
    },
    camera: CameraRig {
        eye: Vec3::new(-3.6, 6.0, 4.3),
        target: Vec3::new(0.0, 0.0, -0.25),
        ..CameraRig::BOOK
    },
    views: &[&inspect::NORMALS, &View::DEPTH],
    programs: &[&CONE, &NORMALS_PROGRAM, &stage::BACKDROP],
    create: ConeLesson::create,
    ..Outline::BLANK
};

choice! {
    pub enum ConeNormals { Triangle = "triangle", One = "one", Two = "two", Compare = "compare" }
}

static NORMALS: Param<ConeNormals> = Param::choice("cone-normals", ConeNormals::Triangle)
    .help(
        "A normal for each triangle, one or two normals for each vertex, or all three side by side",
    )
    .opening(ConeNormals::Compare)
    .keys(&[("N", Action::Cycle)]);

static SECTORS: Param<i32> = Param::integer("sectors", [3, 96], 24)
    .help("How many triangles make the cone")
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);

static MAGNIFICATION: Param<i32> = Param::integer("magnification", [2, 32], 6)
    .help("How many times the lower row enlarges the tips, when the three cones are compared");

static ANGLE: Param<f64> =
    Param::angle("angle").help("The cone's turn about z at time 0, in degrees");
static SPIN: Param<bool> = Param::switch("spin", false)
    .help("Turn the cone")
    .keys(&[(" ", Action::Cycle)])
    .drives(&ANGLE, 15.0);

static CONE: Stages =
    Stages::new("cone", &["ch21_cone/cone.vert", "ch21_cone/cone.geom", "ch21_cone/cone.frag"]);

static NORMALS_PROGRAM: Stages = CONE.named("normals view").with(&["ch21_cone/normals.frag"]);

/// Where the apex is in the world.
const APEX: Vec3 = Vec3::new(0.0, 0.0, 0.5);

struct ConeLesson {
    cone: Cone,
    transforms: Transforms,
    lights: Lights,
    materials: Materials,
}

impl ConeLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            cone: Cone::new(gl, SECTORS.book as u32)?,
            transforms: Transforms::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
        }))
    }

    fn draw_cones(&self, frame: &Frame, panes: &[Pane], program: &'static Stages) -> Result<()> {
        let mut setup = frame.setup(program);
        self.lights.bind();
        // The cone takes the teapot's place in the table of materials: the first.
        self.materials.prepare(frame, &mut setup, &Object::default())?;
        let turn = Mat4::from_rotation_z(frame.settings.driven_angle(&SPIN));
        self.transforms.load_model(Mat4::from_translation(APEX - Vec3::Z) * turn);

        let _lines = frame.settings.on(&WIREFRAME).then(|| frame.gl.with_polygon_mode(gl::LINE));
        panes.iter().try_for_each(|pane| {
            frame.gl.set_viewport(pane.region);
            self.transforms.load_view(&pane.viewpoint);
            self.cone.draw(frame, &mut setup, pane.normals)
        })
    }
}

impl Lesson for ConeLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (sectors, panes) = (frame.settings.int(&SECTORS) as u32, panes(frame));
        if self.cone.sectors != sectors {
            self.cone = Cone::new(frame.gl, sectors)?;
        }
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.draw_cones(frame, &panes, &CONE)
        })?;
        if panes.len() > 1 {
            frame
                .sketch("captions", |sketch| panes.iter().for_each(|pane| pane.caption(sketch)))?;
        }

        inspect::publish(frame, &NORMALS_PROGRAM, |program| self.draw_cones(frame, &panes, program))
    }
}
