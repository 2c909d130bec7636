//! Vertices at infinity (section 19.8.7).
//!
//! A vertex with w = 0 is the end of a ray, so four triangles make a whole plane. A geometry
//! shader clips them, and presses what lies beyond the near and far planes onto those planes.

mod solids;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Mat4, Vec3, Vec4};

use super::ch17_torus as ch17;
use super::ch18_lighting::materials::Materials;
use super::ch18_lighting::{self as ch18, materials};
use super::ch19_textures::atlas::Atlas;
use super::ch19_textures::{self as ch19, atlas};
use crate::gl::{self, Framebuffer, Gl, Limit};
use crate::lesson::{
    Assets, CameraRig, Controls, DebugTexture, DisplayMode, Frame, Lesson, Outline, Param,
    Settings, Setup, Stages, UNCACHED_PIPELINE, View, choice,
};
use crate::scene::{ANGLE, FLAT, Lights, Object, SPIN, Scene, Shading, TEAPOT, TESS, nets, stage};
use solids::Solid;

pub static OUTLINE: Outline = Outline {
    name: "infinity",
    title: "Vertices at infinity",
    notes: include_str!("../../../docs/lessons/infinity.md"),
    controls: Controls {
        params: &[
            &SOLID,
            &FLATTEN,
            &NEAR,
            &FAR,
            &SQUARES,
            &WITH_TEAPOT,
            &stage::STAGE,
            &atlas::COLOUR,
            &materials::LIGHTING,
            &materials::TINT,
            &TESS,
            &ch19::MSAA,
            &UNCACHED_PIPELINE,
        ],
        fixed: &[
            &ANGLE,
            &SPIN,
            &FLAT,
            &nets::NETS,
            &nets::WIREFRAME,
            &ch17::TORUS_ANGLE,
            &ch17::TORUS_SPIN,
            &ch18::GLOW,
            &ch18::SHININESS,
        ],
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: Vec3::new(-3.0, 6.0, 2.0),
        eye: Vec3::new(-1.5, 3.6, 1.5),
        target: Vec3::new(0.0, 0.0, 0.75),
        viewpoint: |settings, size| {
            settings.perspective(size, 42.0, settings.real(&NEAR), settings.real(&FAR))
        },
        ..CameraRig::BOOK
    },
    views: &[&PIECES, &View::DEPTH],
    programs: &[&UNBOUNDED, &UNBOUNDED_PIECES, &ch19::SURFACE, &stage::BACKDROP],
    needs: &[(Limit::EVALUATION_STORAGE_BLOCKS, 4)],
    create: InfinityLesson::create,
    ..Outline::BLANK
};

choice! { pub enum SolidKind { Plane = "plane", Prism = "prism" } }

static SOLID: Param<SolidKind> = Param::choice("solid", SolidKind::Plane)
    .help("What to draw: an endless floor, or a prism that runs down for ever");
static FLATTEN: Param<bool> = Param::switch("flatten", true)
    .help("Keep what the near and far planes would cut off, by pressing it flat onto them");
static NEAR: Param<f64> = Param::real("near", [0.1, 4.0], 1.0)
    .help("The distance from the eye to the near plane, where OpenGL starts drawing");
static FAR: Param<f64> = Param::real("far", [5.0, 100.0], 12.0)
    .help("The distance from the eye to the far plane, where OpenGL stops drawing");

choice! { pub enum Squares { Samples = "samples", Pixels = "pixels", Averaged = "averaged" } }

static SQUARES: Param<Squares> = Param::choice("squares", Squares::Samples)
    .help("Read the checkerboard at each sample, once a pixel, or as its mean over the pixel")
    .opening(Squares::Averaged);
static WITH_TEAPOT: Param<bool> =
    Param::switch("teapot", false).help("Stand the teapot at the origin, for scale").opening(true);

static PIECES: View = View::new(
    "pieces",
    "Each triangle's pieces: red if pressed onto the near plane, gold onto the far, blue between",
);

static UNBOUNDED: Stages = Stages::new(
    "unbounded",
    &[
        "ch19_infinity/unbounded.vert",
        "ch19_infinity/unbounded.geom",
        "ch19_infinity/unbounded.frag",
    ],
);
static UNBOUNDED_PIECES: Stages = UNBOUNDED.named("pieces").with(&["ch19_infinity/pieces.frag"]);

/// The teapot, if it is wanted, lifted to stand on z = 0.
fn objects(settings: &Settings) -> Vec<Object> {
    let teapot = ch17::objects(settings).swap_remove(TEAPOT);
    let points = teapot.shape.iter().flat_map(|set| set.coordinates().chunks(set.dimension()));
    let heights = points.map(|point| teapot.matrix.transform_point3(Vec3::from_slice(point)).z);
    let lift = Mat4::from_translation(-heights.fold(f32::MAX, f32::min) * Vec3::Z);
    let standing = Object { matrix: lift * teapot.matrix, ..teapot };
    settings.on(&WITH_TEAPOT).then_some(standing).into_iter().collect()
}

struct InfinityLesson {
    plane: Solid,
    prism: Solid,
    scene: Scene,
    lights: Lights,
    materials: Materials,
    atlas: Atlas,
}

impl InfinityLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            plane: Solid::plane(gl)?,
            prism: Solid::prism(gl)?,
            scene: Scene::new(gl)?,
            lights: Lights::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
        }))
    }

    fn draw_solid(&self, frame: &Frame, mut setup: Setup) -> Result<()> {
        self.scene.transforms.load_view(&frame.viewpoint());
        setup.uniform("Flatten", frame.settings.on(&FLATTEN));
        match frame.settings.chosen(&SOLID) {
            SolidKind::Plane => self.plane.draw(frame, setup),
            SolidKind::Prism => self.prism.draw(frame, setup),
        }
    }

    fn lit_squares(&self, frame: &Frame) -> Result<Setup> {
        let (settings, mut setup) = (frame.settings, frame.setup(&UNBOUNDED));
        self.lights.bind();
        setup.define("PER_SAMPLE", i32::from(settings.chosen(&SQUARES) == Squares::Samples));
        setup.uniform("Averaged", settings.chosen(&SQUARES) == Squares::Averaged);
        setup.uniform("UnderTeapot", settings.on(&WITH_TEAPOT));
        Ok(setup)
    }

    fn pieces(&self, frame: &Frame) -> Result<DebugTexture> {
        let (size, depth) = (frame.target.size(), Some(gl::DEPTH_COMPONENT32F));
        let target = Framebuffer::new(frame.gl, "pieces", size, 1, Some(gl::RGBA8), depth)?;
        frame.pass("pieces", &target, || {
            target.clear_colour(Vec4::W);
            target.clear_depth();
            self.draw_solid(frame, frame.setup(&UNBOUNDED_PIECES))
        })?;
        Ok(DebugTexture::new(target.colour()?, DisplayMode::Colour))
    }
}

impl Lesson for InfinityLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, objects(frame.settings))?;
        self.lights.load(&stage::lights(frame.settings))?;
        self.materials.update(&ch18::materials(frame.settings))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            let shading: [&dyn Shading; 3] = [&self.lights, &self.materials, &self.atlas];
            self.scene.draw(frame, &frame.viewpoint(), &ch19::SURFACE, &shading)?;
            self.draw_solid(frame, self.lit_squares(frame)?)
        })?;

        frame.publish(&PIECES, || self.pieces(frame))
    }
}
