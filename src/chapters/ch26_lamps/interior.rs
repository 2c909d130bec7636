//! The room ready to draw: its triangles, its materials and its lights, as the settings have them.

use anyhow::{Context, Result};
use glam::{UVec2, Vec2, Vec3};

use super::maps::{Casters, Lamps};
use super::mat_block::Materials;
use super::mesh::RoomMesh;
use super::room::{self, Arrangement, Object};
use crate::chapters::ch22_shadows::lights::LightSource;
use crate::geometry::camera::Viewpoint;
use crate::gl::Gl;
use crate::lesson::{
    Action, Assets, Cache, CameraRig, Frame, Param, Settings, Setup, Stages, View,
};
use crate::scene::{SCALE, Transforms, teapot};

pub static MOON: Param<bool> =
    Param::switch("moon", true).help("The moon, outside the windows").keys(&[("1", Action::Cycle)]);
pub static HALL_LAMP: Param<bool> =
    Param::switch("hall-lamp", true).help("The lamp in the hallway").keys(&[("2", Action::Cycle)]);
pub static CANDLE: Param<bool> =
    Param::switch("candle", true).help("The candle on the table").keys(&[("3", Action::Cycle)]);

pub static CANDLE_X: Param<f64> = Param::real("candle-x", [0.1, 0.6], 0.5)
    .help("Where the candle stands along the table, in metres")
    .keys(&[("ArrowLeft", Action::Add(-0.05)), ("ArrowRight", Action::Add(0.05))]);
pub static CANDLE_Y: Param<f64> = Param::real("candle-y", [0.05, 0.5], 0.2)
    .help("Where the candle stands across the table, in metres")
    .keys(&[("ArrowDown", Action::Add(-0.05)), ("ArrowUp", Action::Add(0.05))]);
pub static MOON_ANGLE: Param<f64> = Param::real("moon-angle", [-45.0, 75.0], 0.0)
    .help("How far the moon has moved west, in degrees");
pub static MOONLIGHT: Param<f64> = Param::real("moonlight", [0.0, 4.0], 1.0)
    .help("The brightness of the moon's direct light")
    .opening(3.5);
pub static LAMPLIGHT: Param<f64> = Param::real("lamplight", [0.0, 4.0], 1.0)
    .help("The brightness of the hallway lamp's direct light")
    .opening(0.5);
pub static CANDLELIGHT: Param<f64> = Param::real("candlelight", [0.0, 4.0], 1.0)
    .help("The brightness of the candle's direct light")
    .opening(1.5);
pub static AMBIENT: Param<f64> = Param::real("ambient", [0.0, 2.0], 1.0)
    .help("The brightness of the ambient light, which reaches into the shadows too")
    .opening(0.25);
pub static TESS: Param<i32> = Param::integer("tess", [2, 16], 6)
    .help("The teapot's mesh: a patch becomes 2 × tess² triangles")
    .on_a_card(12)
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);

pub static MOON_MAP: View =
    View::new("moon-map", "The moon's shadow map: depth as the moon sees it, with far as white");
pub static HALL_CUBE: View = View::new(
    "hall-cube",
    "The six faces of the hallway lamp's shadow map, unfolded; far is white",
);
pub static CANDLE_CUBE: View =
    View::new("candle-cube", "The six faces of the candle's shadow map, unfolded; far is white");

/// The camera of all lessons in the room.
pub const CAMERA: CameraRig = CameraRig {
    book_eye: room::EYE,
    eye: Vec3::new(-2.1, -1.2, 1.6),
    target: room::TARGET,
    viewpoint,
    ..CameraRig::BOOK
};

/// A wide lens. The near and far planes move out as the eye backs away from the house.
fn viewpoint(settings: &Settings, size: UVec2) -> Viewpoint {
    let far = (settings.eye.length() + 10.0).max(20.0);
    settings.perspective(size, room::FIELD_OF_VIEW, far / 200.0, far)
}

fn candle(settings: &Settings) -> Vec2 {
    Vec2::new(settings.real(&CANDLE_X), settings.real(&CANDLE_Y))
}

pub fn arrangement(settings: &Settings) -> Arrangement {
    let teapot = teapot(settings, SCALE);
    let level = settings.int(&TESS) as u32;
    Arrangement { candle: candle(settings), patches: teapot.shape, matrix: teapot.matrix, level }
}

/// Everything in the room, but for the flame or the bulb of a light that is off.
fn objects(settings: &Settings) -> Vec<Object> {
    let mut objects = room::objects(&arrangement(settings));
    objects.retain(|object| match object.name {
        "flame" => settings.on(&CANDLE),
        "bulb" => settings.on(&HALL_LAMP),
        _ => true,
    });
    objects
}

/// The moon, the hallway's lamp and the candle.
pub fn sources(settings: &Settings) -> Vec<LightSource> {
    let lights = room::lights(candle(settings), settings.real(&MOON_ANGLE).to_radians());
    let controls = [
        (&MOON, &MOONLIGHT, &MOON_MAP),
        (&HALL_LAMP, &LAMPLIGHT, &HALL_CUBE),
        (&CANDLE, &CANDLELIGHT, &CANDLE_CUBE),
    ];
    let adjusted = lights.into_iter().zip(controls).map(|(mut light, (switch, factor, view))| {
        light.direct *= settings.real(factor);
        light.ambient *= settings.real(&AMBIENT);
        LightSource { light, is_on: settings.on(switch), map: Some(view) }
    });
    adjusted.collect()
}

pub struct Interior {
    pub transforms: Transforms,
    pub materials: Materials,
    pub lamps: Lamps,
    /// The mesh for an arrangement, and for whether the candle and the lamp are lit.
    mesh: Cache<(Arrangement, [bool; 2]), RoomMesh>,
}

impl Interior {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            transforms: Transforms::new(gl)?,
            materials: Materials::new(gl, assets)?,
            lamps: Lamps::new(gl)?,
            mesh: Cache::default(),
        })
    }

    /// Builds the room's triangles, if they are not those of the last frame.
    pub fn update_mesh(&mut self, frame: &Frame) -> Result<()> {
        let settings = frame.settings;
        let inputs = (arrangement(settings), [settings.on(&CANDLE), settings.on(&HALL_LAMP)]);
        self.mesh.get(frame, inputs, || RoomMesh::new(frame.gl, objects(settings))).map(drop)
    }

    pub fn mesh(&self) -> Result<&RoomMesh> {
        self.mesh.value().context("the room has no mesh yet")
    }

    /// The shadow passes, for those maps that are out of date.
    pub fn cast_shadows(&mut self, frame: &Frame) -> Result<()> {
        let mesh = self.mesh.value().context("the room has no mesh yet")?;
        let draw = &|| mesh.draw_casters();
        let casters = Casters { bounds: room::BOUNDS, revision: self.mesh.revision(), draw };
        self.lamps.render(frame, &self.transforms, &sources(frame.settings), &casters)
    }

    /// Binds all that `lighting.glsl` and `material.glsl` read, for a draw or a dispatch.
    pub fn setup(&self, frame: &Frame, stages: &'static Stages) -> Result<Setup> {
        let mut setup = frame.setup(stages);
        self.materials.bind();
        self.lamps.bind(frame.settings, &mut setup)?;
        Ok(setup)
    }

    /// Draws the room as the window's eye sees it.
    pub fn draw(&self, frame: &Frame, setup: &Setup) -> Result<()> {
        let viewpoint = frame.viewpoint();
        self.transforms.load_view(&viewpoint);
        frame.use_program(setup)?;
        self.mesh()?.draw(frame.gl, &self.materials, |object| object.is_seen_from(viewpoint.eye));
        Ok(())
    }
}
