//! The sky's light on a matt surface: the irradiance map, and the polynomial that can replace it.
//! See `irradiance.frag`, `polynomial.comp` and `probes.comp`.

use std::rc::Rc;

use anyhow::Result;
use glam::{UVec3, Vec3};

use super::bake::{self, Baked};
use super::{scene, sky};
use crate::chapters::ch22_shadows::lights::LightSource;
use crate::gl::{self, Buffer, Gl, Sampler, Texture};
use crate::lesson::{Action, Frame, Param, Stages, View, choice};

choice! {
    pub enum DiffuseSky {
        Texture = "texture", Polynomial = "polynomial", Probes = "probes", Off = "off",
    }
}

pub static DIFFUSE_SKY: Param<DiffuseSky> = Param::choice("diffuse-sky", DiffuseSky::Texture)
    .help(
        "The sky's light on matt surfaces: from a cube map, a polynomial, or a grid of polynomials",
    )
    .keys(&[("D", Action::Cycle)]);
pub static SIZE: Param<i32> = Param::integer("irradiance-size", [4, 64], 64)
    .help("The side of each face of the irradiance map, which lights matt surfaces, in texels")
    .opening(24)
    .on_a_card(64);
pub static SAMPLES: Param<i32> = Param::integer("irradiance-samples", [16, 4096], 1500)
    .help("How many directions of the sky are summed for each texel of the irradiance map")
    .opening(600)
    .on_a_card(1500);

pub static IRRADIANCE: View = View::new(
    "irradiance",
    "The sky's light on a surface, for each way that it can face; an irradiance of π is white",
);
pub static POLYNOMIAL: View = View::new(
    "polynomial",
    "The irradiance map, rebuilt from 27 numbers: the weights of nine spherical harmonics",
);

pub static CONVOLVE: Stages = sky::PROGRAM.named("irradiance").with(&["ch28_pbr/irradiance.frag"]);
pub static EVALUATE: Stages =
    sky::PROGRAM.named("polynomial view").with(&["ch28_pbr/polynomial.frag"]);
pub static PROJECT: Stages = Stages::new("polynomial", &["ch28_pbr/polynomial.comp"]);
pub static PROBES: Stages = Stages::new("probes", &["ch28_pbr/probes.comp"]);

/// Nine coefficients of three channels.
const NUMBERS: u32 = 27;
const PROBE_GRID: UVec3 = UVec3::splat(3);

const UNIT: u32 = 0;
const BINDING: u32 = 4;

pub struct Diffuse {
    /// For the sky's revision, the side and the number of samples.
    pub map: Baked<(u64, [i32; 2])>,
    /// The sky's polynomial, and then each probe's.
    pub coefficients: Buffer,
}

impl Diffuse {
    pub fn new(gl: &Gl) -> Result<Self> {
        let zeros = vec![[0.0_f32; NUMBERS as usize]; 1 + PROBE_GRID.element_product() as usize];
        Ok(Self { map: Baked::default(), coefficients: Buffer::for_storage(gl, "Irrad", &zeros)? })
    }

    /// Starts a new map if the sky's revision or a parameter has changed.
    pub fn allocate(&mut self, frame: &Frame, sky: u64) -> Result<()> {
        let inputs = (sky, [&SIZE, &SAMPLES].map(|param| frame.settings.int(param)));
        self.map.allocate(frame, inputs, || new_map(frame, "IrradianceTxt"))
    }

    /// Goes on integrating the sky that is bound. Returns whether all is finished.
    #[doc(alias = "ConstructIBLTexture")]
    pub fn integrate(&mut self, frame: &Frame) -> Result<bool> {
        let (mut setup, samples) = (frame.setup(&CONVOLVE), frame.settings.int(&SAMPLES));
        setup.uniform("Samples", samples);
        self.map.fill(frame, "Integrating the irradiance", &[setup], samples as u32, |map| {
            project(frame, map, &self.coefficients)
        })
    }

    /// Fills the probes, if they are in use. That is cheap, so every frame does it.
    pub fn probe(&self, frame: &Frame) -> Result<()> {
        let settings = frame.settings;
        if settings.chosen(&DIFFUSE_SKY) != DiffuseSky::Probes {
            return Ok(());
        }
        frame.step("probes", || {
            let LightSource { light: sun, is_on, .. } = scene::sun(settings);
            let on_plinth = if is_on { sun.direct * sun.position.z.max(0.0) } else { Vec3::ZERO };
            let mut setup = frame.setup(&PROBES);
            setup.uniform("Plinth", scene::plinth_top(settings)).uniform("SunOnPlinth", on_plinth);
            frame.use_program(setup.uniform("PlinthColour", scene::STONE.colour))?;
            self.map.texture()?.bind_unit(UNIT);
            self.coefficients.bind_base(gl::SHADER_STORAGE_BUFFER, 0);
            compute(frame, PROBE_GRID)
        })
    }

    pub fn bind(&self) -> Result<()> {
        self.map.texture()?.bind_unit(UNIT);
        self.coefficients.bind_base(gl::SHADER_STORAGE_BUFFER, BINDING);
        Ok(())
    }

    /// The polynomial's values, laid out as the map is.
    pub fn polynomial_map(&self, frame: &Frame) -> Result<Rc<Texture>> {
        let cube = new_map(frame, "polynomial")?;
        frame.pass("polynomial view", &bake::attach(frame, &cube, 0)?, || {
            self.bind()?;
            frame.use_program(&frame.setup(&EVALUATE))?;
            frame.draw_screen();
            Ok(())
        })?;
        Ok(cube)
    }
}

fn new_map(frame: &Frame, label: &str) -> Result<Rc<Texture>> {
    bake::black_cube(frame, label, gl::RGBA32F, frame.settings.int(&SIZE) as u32, 1)
}

/// Finds the polynomial nearest to `map`. Adding in pairs keeps every invocation short, and the
/// rounding errors small.
#[doc(alias = "ComputeIrradiancePoly")]
pub fn project(frame: &Frame, map: &Texture, coefficients: &Buffer) -> Result<()> {
    frame.step("polynomial", || {
        let texels = map.size().extend(6);
        let mut terms = texels.element_product();
        let zeros = vec![0.0_f32; (NUMBERS * terms) as usize];
        let sums = Buffer::for_storage(frame.gl, "Aux", &zeros)?;
        let nearest = [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER].map(|f| (f, gl::NEAREST));
        let sampler = Sampler::new(frame.gl, "nearest", &nearest)?;
        let _nearest = sampler.bind(UNIT);
        map.bind_unit(UNIT);
        coefficients.bind_base(gl::SHADER_STORAGE_BUFFER, 0);
        sums.bind_base(gl::SHADER_STORAGE_BUFFER, 1);

        // n = 0 makes a term of each texel, n > 1 adds n terms in pairs, and n = 1 scales the sums.
        let stage = |n: u32, groups: UVec3| {
            frame.use_program(frame.setup(&PROJECT).uniform("n", n as i32))?;
            compute(frame, groups)
        };
        stage(0, texels)?;
        while terms > 1 {
            stage(terms, UVec3::new(terms / 2, NUMBERS, 1))?;
            terms = terms.div_ceil(2);
        }
        stage(1, UVec3::new(9, 3, 1))
    })
}

fn compute(frame: &Frame, groups: UVec3) -> Result<()> {
    frame.gl.dispatch(groups)?;
    frame.gl.barrier(&[gl::SHADER_STORAGE_BARRIER_BIT]);
    Ok(())
}
