//! The parameters that the traced picture depends on. Orbiting the model changes none of them.

use glam::camera::rh::proj::opengl;
use glam::camera::rh::view::look_at_mat4;
use glam::{UVec2, Vec3};

use super::scene;
use crate::geometry::camera::Viewpoint;
use crate::lesson::{Action, Param, Settings, choice};
use crate::tracer::ray::Pinhole;
use crate::tracer::sampling::Sampling;
use crate::tracer::search::{Accelerator, Geometry, SearchOptions};
use crate::tracer::whitted::{TraceOptions, World};

pub static DEPTH: Param<i32> = Param::integer("depth", [0, 12], 5)
    .help("How many times in a row a ray may be reflected or refracted")
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);
pub static CUTOFF: Param<f64> = Param::real("cutoff", [0.0, 1.0], 0.02)
    .help("A ray is not sent if its weight, its share of the pixel's colour, is less than this");
pub static REFLECTION: Param<f64> = Param::real("kr", [0.0, 1.0], 0.8).help(
    "The share of light that the mirror ball reflects; the other objects reflect a part of that",
);
pub static TRANSMISSION: Param<f64> =
    Param::real("kt", [0.0, 1.0], 0.85).help("The share of light that the glass ball lets through");
pub static INDEX: Param<f64> = Param::real("index", [0.5, 2.5], 1.5)
    .help("The glass ball's refractive index: how strongly it bends rays; at 1 it does not");
pub static SHADOWS: Param<bool> = Param::switch("shadows", true)
    .help("Send a ray from each hit to each light, to see whether anything is in the way")
    .keys(&[("U", Action::Cycle)]);

choice! { pub enum Epsilon { Tiny = "0.000001", Zero = "0", Small = "0.01", Large = "0.3" } }

pub static EPSILON: Param<Epsilon> = Param::choice("epsilon", Epsilon::Tiny).help(
    "Hits nearer than this to a ray's start are ignored, so a surface does not shadow itself",
);

choice! {
    impl Accelerator {
        Hierarchy = "hierarchy", Grid = "grid", Octree = "octree", Boxes = "boxes", None = "none",
    }
}

pub static ACCELERATOR: Param<Accelerator> = Param::choice("accelerator", Accelerator::Hierarchy)
    .help(
        "How shapes are sorted so that a ray need not test them all; boxes is one box to an object",
    )
    .keys(&[("A", Action::Cycle)]);
pub static GRID_SIZE: Param<i32> = Param::integer("grid-size", [1, 64], 24)
    .help("How many cells the accelerator grid has along each axis");
pub static MAILBOXES: Param<bool> = Param::switch("mailboxes", true)
    .help(
        "Remember which shapes a ray has tested, so that one in several cells is tested only once",
    )
    .keys(&[("M", Action::Cycle)]);

choice! {
    pub enum Antialiasing {
        None = "none", Jitter = "jitter", Supersampling = "supersampling", Adaptive = "adaptive",
    }
}

pub static ANTIALIASING: Param<Antialiasing> = Param::choice("antialiasing", Antialiasing::None)
    .help("One ray a pixel, several at random or in rows, or more where a pixel's corners differ")
    .opening(Antialiasing::Adaptive)
    .keys(&[("S", Action::Cycle)]);
pub static SAMPLES: Param<i32> = Param::integer("samples", [1, 4], 2)
    .help("Rays along each side of a pixel: 3 sends 3 × 3 rays through it")
    .only_with(&ANTIALIASING, &[Antialiasing::Jitter, Antialiasing::Supersampling]);
pub static THRESHOLD: Param<f64> = Param::real("threshold", [0.0, 1.0], 0.1)
    .help(
        "Cut a pixel, or a part of one, in four if the colours at its corners differ by this much",
    )
    .only_with(&ANTIALIASING, &[Antialiasing::Adaptive]);
pub static SUBDIVISIONS: Param<i32> = Param::integer("subdivisions", [0, 3], 2)
    .help("How many times over adaptive sampling may quarter a pixel")
    .only_with(&ANTIALIASING, &[Antialiasing::Adaptive]);

pub static CAMERA: Param<f64> =
    Param::angle("camera").help("How far the tracing camera has gone round the scene, in degrees");

#[derive(Clone, Copy, PartialEq)]
pub struct TraceSettings {
    pub materials: scene::MaterialParams,
    pub options: TraceOptions,
    pub search: SearchOptions,
    pub sampling: Sampling,
    /// How far the camera has gone round the scene, in radians.
    pub turn: f32,
}

impl TraceSettings {
    pub fn new(settings: &Settings) -> Self {
        let whole = |param: &Param<i32>| settings.int(param) as u32;
        Self {
            materials: scene::MaterialParams {
                reflection: settings.real(&REFLECTION),
                transmission: settings.real(&TRANSMISSION),
                index: settings.value(&INDEX),
            },
            options: TraceOptions {
                depth: whole(&DEPTH),
                cutoff: settings.real(&CUTOFF),
                has_shadows: settings.on(&SHADOWS),
                epsilon: match settings.chosen(&EPSILON) {
                    Epsilon::Zero => 0.0,
                    Epsilon::Tiny => 1e-6,
                    Epsilon::Small => 0.01,
                    Epsilon::Large => 0.3,
                },
            },
            search: SearchOptions {
                accelerator: settings.chosen(&ACCELERATOR),
                grid_side: whole(&GRID_SIZE),
                has_mailboxes: settings.on(&MAILBOXES),
            },
            sampling: match settings.chosen(&ANTIALIASING) {
                Antialiasing::None => Sampling::Regular { side: 1 },
                Antialiasing::Jitter => Sampling::Jittered { side: whole(&SAMPLES) },
                Antialiasing::Supersampling => Sampling::Regular { side: whole(&SAMPLES) },
                Antialiasing::Adaptive => Sampling::Adaptive {
                    threshold: settings.real(&THRESHOLD),
                    limit: whole(&SUBDIVISIONS),
                },
            },
            turn: settings.real(&CAMERA).to_radians(),
        }
    }

    pub fn world(&self) -> World {
        World {
            geometry: Geometry::new(scene::PARTS.clone(), self.search),
            materials: scene::OBJECTS
                .iter()
                .map(|object| object.material(self.materials))
                .collect(),
            lights: scene::LIGHTS.to_vec(),
            sky: scene::sky,
            haze: 60.0,
            options: self.options,
        }
    }

    /// The picture is 3 by 2, whatever its pixels.
    pub fn camera(&self, size: UVec2) -> Pinhole {
        let eye = Vec3::new(0.0, -9.5, 2.7).rotate_z(self.turn);
        let view = look_at_mat4(eye, 0.75 * Vec3::Z, Vec3::Z);
        let projection = opengl::perspective(31.0_f32.to_radians(), 1.5, 1.0, 100.0);
        Pinhole::new(&Viewpoint { view, projection, eye }, size)
    }
}
