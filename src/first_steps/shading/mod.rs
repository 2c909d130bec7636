//! Light: normals and their matrix, Lambert's law, three places to work it out, and gamma.

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Mat3, Mat4, Vec3};

use super::mesh::Mesh;
use super::{ANGLE, BACKGROUND, SPIN, camera};
use crate::lesson::sketch::{self, Align2, ink};
use crate::lesson::{
    Action, Cache, Choice, Controls, Frame, Lesson, Outline, Param, Settings, Stages, View, choice,
};

pub static OUTLINE: Outline = Outline {
    name: "shading",
    title: "Light and shade",
    notes: include_str!("../../../docs/lessons/shading.md"),
    controls: Controls {
        params: &[&BANDS, &SQUASH, &NORMAL_MATRIX, &FLOOR, &PERSPECTIVE, &GAMMA, &SPIN, &ANGLE],
        ..Controls::NONE
    },
    camera: camera(Vec3::new(0.0, -10.0, 5.6), Vec3::new(0.0, 0.0, 0.8)),
    views: &[&View::DEPTH],
    programs: &[&PROGRAM],
    create: |gl, _| Ok(Box::new(Shading { floor: Mesh::square(gl)?, sphere: Cache::default() })),
    ..Outline::BLANK
};

static PROGRAM: Stages = Stages::new("shading", &["shading/shading.vert", "shading/shading.frag"]);

choice! {
    /// How often the light is worked out. The shader gets 0, 1 or 2.
    enum Per { Triangle = "triangle", Vertex = "vertex", Fragment = "fragment" }
}

static BANDS: Param<i32> = Param::integer("bands", [3, 48], 8)
    .help("How many bands of triangles a ball has from pole to pole")
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);
static SQUASH: Param<f64> =
    Param::real("squash", [0.15, 1.5], 1.0).help("The model matrix's scale in z");
static NORMAL_MATRIX: Param<bool> = Param::switch("normal-matrix", true)
    .help("Move normals by the normal matrix. Off moves them by the model matrix, which is wrong")
    .keys(&[("N", Action::Cycle)]);
static FLOOR: Param<Per> = Param::choice("floor", Per::Fragment)
    .help("Light the floor's two triangles once for each triangle, vertex or fragment");
static PERSPECTIVE: Param<bool> = Param::switch("perspective", true)
    .help("Interpolate the floor's squares with perspective. Off is GLSL's noperspective")
    .keys(&[("P", Action::Cycle)]);
static GAMMA: Param<bool> = Param::switch("gamma", true)
    .help("Encode the light for the screen. Off makes the middle tones too dark")
    .keys(&[("G", Action::Cycle)]);

/// Each ball's x, its colour, and how it is lit.
const BALLS: [(f32, Vec3, Per); 3] = [
    (-2.4, Vec3::new(0.9, 0.2, 0.12), Per::Triangle),
    (0.0, Vec3::new(0.95, 0.62, 0.12), Per::Vertex),
    (2.4, Vec3::new(0.12, 0.45, 0.9), Per::Fragment),
];

/// The lamp circles above the balls.
fn lamp(settings: &Settings) -> Vec3 {
    Mat3::from_rotation_z(settings.driven_angle(&SPIN)) * Vec3::new(-0.9, -2.2, 4.0)
}

struct Shading {
    floor: Mesh,
    /// It is made again when `bands` changes.
    sphere: Cache<i32, Mesh>,
}

impl Lesson for Shading {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, camera) = (frame.settings, frame.viewpoint());
        let (bands, squash) = (settings.int(&BANDS), settings.real(&SQUASH));
        let sphere = self.sphere.get(frame, bands, || Mesh::sphere(frame.gl, bands as u32))?;

        let mut setup = frame.setup(&PROGRAM);
        setup.uniform("viewProjection", camera.projection * camera.view);
        setup.uniform("lamp", lamp(settings));
        setup.uniform("usesPerspective", settings.on(&PERSPECTIVE));
        setup.uniform("usesGamma", settings.on(&GAMMA));

        let mut draw = |mesh: &Mesh, model: Mat4, colour: Vec3, per: Per, squares: f32| {
            // A normal is a direction, so it needs only the 3 × 3 part, with no translation.
            let mut normal_matrix = Mat3::from_mat4(model);
            if settings.on(&NORMAL_MATRIX) {
                normal_matrix = normal_matrix.inverse().transpose();
            }
            setup.uniform("model", model).uniform("normalMatrix", normal_matrix);
            setup.uniform("colour", colour).uniform("per", per.index()).uniform("squares", squares);
            // glUseProgram, glProgramUniform… for each uniform, and glDrawElements.
            frame.use_program(&setup).map(|()| mesh.draw())
        };

        // `pass` binds the framebuffer, sets the viewport and switches the depth test on.
        frame.pass("window", frame.target, || {
            frame.target.clear_colour(BACKGROUND);
            frame.target.clear_depth();

            let floor = Mat4::from_scale(Vec3::new(4.0, 4.0, 1.0));
            draw(&self.floor, floor, Vec3::new(0.34, 0.4, 0.55), settings.chosen(&FLOOR), 1.0)?;

            for (x, colour, per) in BALLS {
                let model = Mat4::from_translation(Vec3::new(x, 0.0, squash))
                    * Mat4::from_scale(Vec3::new(1.0, 1.0, squash));
                draw(sphere, model, colour, per, 0.0)?;
            }
            Ok(())
        })?;

        frame.sketch("figure", |sketch| {
            let place = |point: Vec3| sketch::project(&camera, frame.page().rect, point);
            for (x, _, per) in BALLS {
                if let Some(at) = place(Vec3::new(x, -1.3, 0.0)) {
                    sketch.label(at, Align2::CENTER_TOP, ink::TEXT, format!("per {}", per.name()));
                }
            }
            if let Some(at) = place(lamp(settings)) {
                for (radius, share) in [(20.0, 0.08), (14.0, 0.2), (8.0, 1.0)] {
                    sketch.dot(at, radius, ink::GOLD.gamma_multiply(share));
                }
            }
        })
    }
}
