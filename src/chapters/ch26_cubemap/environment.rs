//! What surrounds the objects, and how their surfaces show it. See `environment.glsl`.

use std::rc::Rc;

use anyhow::Result;
use glam::Vec3;

use super::gallery::Gallery;
use super::white_room::white_room;
use crate::gl::{self, Gl, Texture};
use crate::lesson::{
    Action, Assets, Choice, DebugTexture, DisplayMode, Frame, Param, Settings, Setup, Stages, View,
    choice,
};
use crate::scene::{Lights, Object, Shading};

choice! { pub enum Optics { Reflect = "reflect", Refract = "refract", Off = "off" } }

pub static OPTICS: Param<Optics> = Param::choice("optics", Optics::Reflect)
    .help("Whether the objects reflect the room like chrome, refract it like glass, or do neither")
    .keys(&[("R", Action::Cycle)]);
pub static SKYBOX: Param<bool> = Param::switch("skybox", false)
    .help("Put the walls infinitely far away, so that only a ray's direction decides what it sees")
    .keys(&[("K", Action::Cycle)]);

choice! { pub enum Decor { White = "white", Gallery = "gallery" } }

pub static DECOR: Param<Decor> = Param::choice("decor", Decor::White)
    .help("The book's white room, or a sunlit gallery")
    .opening(Decor::Gallery)
    .keys(&[("G", Action::Cycle)]);
pub static ETA: Param<f64> = Param::real("eta", [0.4, 1.5], 1.0 / 1.5)
    .help("The index of refraction outside divided by that inside: 0.67 is glass, 1 bends no ray")
    .opening(0.5)
    .only_with(&OPTICS, &[Optics::Refract]);
pub static FRESNEL: Param<bool> = Param::switch("fresnel", false)
    .help("The Fresnel effect: glass reflects too, and most where it is seen edge on")
    .opening(true)
    .only_with(&OPTICS, &[Optics::Refract]);
pub static LIT_WALLS: Param<bool> = Param::switch("lit-walls", true)
    .help("Shade the walls with the scene's lights; when off, they show the cube map as it is")
    .opening(false);

pub static LENGTH: Param<f64> =
    Param::real("room-length", [16.0, 48.0], 24.0).help("The room's length, along x").opening(18.0);
pub static WIDTH: Param<f64> =
    Param::real("room-width", [16.0, 48.0], 24.0).help("The room's width, along y").opening(18.0);
pub static HEIGHT: Param<f64> =
    Param::real("room-height", [7.0, 48.0], 24.0).help("The room's height, along z").opening(8.0);

pub static CUBE_MAP: View =
    View::new("cube-map", "The six faces of the cube map, unfolded, with their mip levels");

pub static WALLS: Stages =
    Stages::new("walls", &["ch26_cubemap/far.vert", "ch26_cubemap/walls.frag"]);

const UNIT: u32 = 0;

/// How far the walls are from the origin, along each axis.
fn reach(settings: &Settings) -> Vec3 {
    Vec3::from([&LENGTH, &WIDTH, &HEIGHT].map(|edge| settings.real(edge))) / 2.0
}

pub struct Environment {
    white: Rc<Texture>,
    gallery: Gallery,
    /// One of the two.
    in_use: Rc<Texture>,
}

impl Environment {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let white = Rc::new(white_room(gl, assets)?);
        Ok(Self { in_use: white.clone(), white, gallery: Gallery::default() })
    }

    /// Makes the chosen cube map ready, and offers it as a view.
    pub fn paint(&mut self, frame: &Frame) -> Result<()> {
        self.in_use = match frame.settings.chosen(&DECOR) {
            Decor::Gallery => self.gallery.paint(frame, reach(frame.settings), &self.white)?,
            Decor::White => self.white.clone(),
        };
        frame.publish(&CUBE_MAP, || {
            Ok(DebugTexture::new(&self.in_use, DisplayMode::Light { white: 1.0 }))
        })
    }

    /// Fills the pixels that the objects have left, for the viewpoint that they were drawn from.
    pub fn draw_walls(&self, frame: &Frame, lights: &Lights) -> Result<()> {
        let mut setup = frame.setup(&WALLS);
        lights.bind();
        self.prepare(frame, &mut setup, &Object::default())?;
        frame.use_program(&setup)?;
        let _at_the_far_plane = frame.gl.with_depth_function(gl::LEQUAL);
        frame.draw_screen();
        Ok(())
    }
}

impl Shading for Environment {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        let settings = frame.settings;
        self.in_use.bind_unit(UNIT);
        setup.uniform("Reach", reach(settings)).uniform("Eta", settings.real(&ETA));
        setup
            .switch("Optics", settings.chosen(&OPTICS).index())
            .switch("Fresnel", settings.on(&FRESNEL));
        setup.switch("Skybox", settings.on(&SKYBOX)).switch("LitWalls", settings.on(&LIT_WALLS));
        Ok(())
    }
}
