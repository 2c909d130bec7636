//! Image-based lighting: the sky and the maps made from it, in their order. See `environment.glsl`.

use std::f32::consts::PI;

use anyhow::Result;

use super::diffuse::{self, Diffuse};
use super::sky::{self, Sky};
use super::specular::{self, Specular};
use crate::gl::{self, Gl};
use crate::lesson::{
    Assets, Choice, DebugTexture, DisplayMode, Frame, Param, Settings, Setup, Stages,
};
use crate::scene::{Object, Shading};

pub static EXPOSURE: Param<f64> = Param::real("exposure", [-8.0, 8.0], 0.0)
    .help("The camera's exposure, in stops: each step doubles the picture's brightness");
pub static FILMIC: Param<bool> = Param::switch("filmic", false)
    .help("Tone mapping: let bright light approach white gradually, as on film, and not be cut off")
    .opening(true);

pub static SKYBOX: Stages =
    Stages::new("skybox", &["ch26_cubemap/far.vert", "ch28_pbr/skybox.frag"]);

/// The furnace's white is shown as this grey, which leaves room to see what is brighter.
pub const FURNACE_GREY: f32 = 0.4;

pub struct Lighting {
    sky: Sky,
    diffuse: Diffuse,
    specular: Specular,
}

impl Lighting {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let (sky, diffuse) = (Sky::new(gl, assets)?, Diffuse::new(gl)?);
        Ok(Self { sky, diffuse, specular: Specular::default() })
    }

    /// Works on whichever maps are out of date, for as long as the frame can wait, and offers them
    /// as views. Returns whether all are finished.
    pub fn integrate(&mut self, frame: &Frame) -> Result<bool> {
        let Self { sky, diffuse, specular } = self;
        let has_sky = sky.render(frame)?;
        diffuse.allocate(frame, sky.map.revision())?;
        specular.allocate(frame, sky.map.revision())?;
        specular.tabulate(frame)?;
        let is_ready = has_sky && diffuse.integrate(frame)? && specular.prefilter(frame)?;
        diffuse.probe(frame)?;
        self.publish(frame)?;
        Ok(is_ready)
    }

    fn publish(&self, frame: &Frame) -> Result<()> {
        let publish =
            |view, map, display| frame.publish(view, || Ok(DebugTexture::new(map, display)));
        let [radiance, irradiance] = [1.0, PI].map(|white| DisplayMode::Light { white });
        let [factors, shares] = [PI, 1.0].map(|white| DisplayMode::Vector { black: 0.0, white });
        publish(&sky::SKY_MAP, self.sky.map.texture()?, radiance)?;
        publish(&diffuse::IRRADIANCE, self.diffuse.map.texture()?, irradiance)?;
        publish(&specular::PREFILTERED, self.specular.map.texture()?, radiance)?;
        publish(&specular::TABLE, self.specular.table.texture()?, factors)?;
        publish(&specular::NORMALISED_TABLE, self.specular.normalised_table.texture()?, shares)?;
        frame.publish(&diffuse::POLYNOMIAL, || {
            Ok(DebugTexture::new(&self.diffuse.polynomial_map(frame)?, irradiance))
        })
    }

    /// Gives a program what `environment.glsl` reads.
    pub fn bind(&self, settings: &Settings, setup: &mut Setup) -> Result<()> {
        setup.switch("DiffuseSky", settings.chosen(&diffuse::DIFFUSE_SKY).index());
        setup.switch("SpecularSky", settings.chosen(&specular::SPECULAR_SKY).index());
        self.diffuse.bind()?;
        self.specular.bind()
    }

    /// Fills the pixels that the objects have left.
    pub fn draw_skybox(&self, frame: &Frame) -> Result<()> {
        self.sky.map.texture()?.bind_unit(sky::UNIT);
        frame.use_program(set_tone_mapping(frame.settings, &mut frame.setup(&SKYBOX)))?;
        let _at_the_far_plane = frame.gl.with_depth_function(gl::LEQUAL);
        frame.draw_screen();
        Ok(())
    }
}

impl Shading for Lighting {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        self.bind(frame.settings, set_tone_mapping(frame.settings, setup))
    }
}

/// Sets the exposure and the tone curve, which `film.glsl` reads.
fn set_tone_mapping<'a>(settings: &Settings, setup: &'a mut Setup) -> &'a mut Setup {
    let is_furnace = settings.on(&sky::FURNACE);
    let exposure = settings.real(&EXPOSURE).exp2() * if is_furnace { FURNACE_GREY } else { 1.0 };
    setup.uniform("Exposure", exposure).uniform("Filmic", settings.on(&FILMIC) && !is_furnace)
}
