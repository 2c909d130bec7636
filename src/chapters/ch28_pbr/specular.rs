//! The sky's light on a glossy surface, as a product of two lookups: the sky blurred for the
//! surface's roughness, and a table of what the surface reflects at each angle. See
//! `prefilter.frag`, `table.comp` and `normalised_table.comp`.

use std::rc::Rc;

use anyhow::Result;
use glam::{IVec2, UVec3};

use super::bake::{Baked, black_cube};
use super::{materials::ggx_share, sky};
use crate::gl::{self, Texture};
use crate::lesson::{Action, Frame, Param, Settings, Setup, Stages, View, choice};

choice! { pub enum SpecularSky { Book = "book", Normalised = "normalised", Off = "off" } }

pub static SPECULAR_SKY: Param<SpecularSky> = Param::choice("specular-sky", SpecularSky::Book)
    .help("How glossy surfaces reflect the sky: the book's way, or one that conserves energy")
    .opening(SpecularSky::Normalised)
    .keys(&[("R", Action::Cycle)]);
pub static SIZE: Param<i32> = Param::integer("specular-size", [32, 256], 128)
    .help("The side of each face of the blurred sky's cube map at its sharpest level, in texels")
    .on_a_card(256);
pub static SAMPLES: Param<i32> = Param::integer("specular-samples", [4, 512], 256)
    .help("How many directions are averaged for each texel of the blurred sky")
    .opening(64)
    .on_a_card(256)
    .only_with(&SPECULAR_SKY, &[SpecularSky::Normalised]);
pub static LONGITUDES: Param<i32> = Param::integer("longitudes", [4, 200], 200)
    .help(
        "How many directions the book's sums over a hemisphere take in each ring round the normal",
    )
    .opening(16)
    .on_a_card(200)
    .only_with(&SPECULAR_SKY, &[SpecularSky::Book]);
pub static LATITUDES: Param<i32> = Param::integer("latitudes", [4, 100], 50)
    .help("How many rings of directions the book's sums take, from the normal down to the horizon")
    .on_a_card(50)
    .only_with(&SPECULAR_SKY, &[SpecularSky::Book]);
pub static TABLE_SIZE: Param<i32> = Param::integer("table-size", [5, 256], 256)
    .help("For how many viewing angles the tables hold the share of the sky that is reflected")
    .opening(64)
    .on_a_card(256);

pub static PREFILTERED: View =
    View::new("prefiltered", "The sky blurred for six roughnesses, one in each mip level");
pub static TABLE: View = View::new(
    "table",
    "The book's reflection factors, M0 in red and M1 in green, from edge on (left) to head on",
);
pub static NORMALISED_TABLE: View = View::new(
    "normalised-table",
    "Our factors M0 (red) and M1 (green), from edge on (left) to head on; rougher is higher up",
);

pub static PREFILTER: Stages = sky::PROGRAM.named("prefilter").with(&["ch28_pbr/prefilter.frag"]);
pub static TABULATE: Stages = Stages::new("table", &["ch28_pbr/table.comp"]);
pub static TABULATE_NORMALISED: Stages =
    Stages::new("normalised table", &["ch28_pbr/normalised_table.comp"]);

/// The roughness that each level serves. `environment.glsl` has the same list.
pub const ROUGHNESSES: [f32; 6] = [0.02, 0.04, 0.08, 0.12, 0.25, 0.4];

/// How many roughnesses the normalised table holds.
const TABLE_ROWS: u32 = 33;
/// The local size of `normalised_table.comp`.
const GROUP: u32 = 8;
const FIRST_UNIT: u32 = 10;

#[derive(Default)]
pub struct Specular {
    /// For the sky's revision, the sizes and sample counts, the distribution and the method.
    pub map: Baked<(u64, [i32; 4], f32, bool)>,
    /// For a width and a quadrature rule.
    pub table: Baked<(u32, IVec2)>,
    /// For a width and a distribution.
    pub normalised_table: Baked<(u32, f32)>,
}

impl Specular {
    /// Starts a new map if the sky's revision or a parameter has changed.
    pub fn allocate(&mut self, frame: &Frame, sky: u64) -> Result<()> {
        let settings = frame.settings;
        let sizes = [&SIZE, &SAMPLES, &LONGITUDES, &LATITUDES].map(|param| settings.int(param));
        self.map.allocate(frame, (sky, sizes, ggx_share(settings), is_normalised(settings)), || {
            let (side, levels) = (settings.int(&SIZE) as u32, ROUGHNESSES.len() as u32);
            black_cube(frame, "SpecRadianceTxt", gl::RGBA32F, side, levels)
        })
    }

    /// Goes on blurring the sky that is bound. Returns whether all is finished.
    #[doc(alias = "ConstructIBLSpecTexture")]
    pub fn prefilter(&mut self, frame: &Frame) -> Result<bool> {
        let (settings, mut setup) = (frame.settings, setup(frame, &PREFILTER));
        let (is_normalised, samples) = (is_normalised(settings), settings.int(&SAMPLES));
        setup.switch("Normalised", is_normalised).uniform("Samples", samples);
        let setups = ROUGHNESSES.map(|roughness| setup.uniform("Roughness", roughness).clone());
        let lookups = if is_normalised { samples } else { rule(settings).element_product() };
        self.map.fill(frame, "Prefiltering the sky", &setups, lookups as u32, |_| Ok(()))
    }

    /// Brings both tables up to date. They do not depend on the sky.
    #[doc(alias = "IntegrateSpecFLambda")]
    pub fn tabulate(&mut self, frame: &Frame) -> Result<()> {
        let width = frame.settings.int(&TABLE_SIZE) as u32;
        let compute = |stages: &'static Stages, target, rows, group| {
            let (name, extent) = (stages.name, UVec3::new(width, rows, 1));
            frame.step(name, || {
                let table = Texture::storage(frame.gl, name, target, gl::RG32F, extent, 1)?;
                frame.use_program(&setup(frame, stages))?;
                table.bind_image(0, 0, gl::WRITE_ONLY);
                frame.gl.dispatch(extent.with_x(width.div_ceil(group)))?;
                frame.gl.barrier(&[gl::TEXTURE_FETCH_BARRIER_BIT, gl::TEXTURE_UPDATE_BARRIER_BIT]);
                Ok(Rc::new(table))
            })
        };
        let book = || compute(&TABULATE, gl::TEXTURE_1D, 1, 1);
        let normalised = || compute(&TABULATE_NORMALISED, gl::TEXTURE_2D, TABLE_ROWS, GROUP);
        self.table.allocate(frame, (width, rule(frame.settings)), book)?;
        self.normalised_table.allocate(frame, (width, ggx_share(frame.settings)), normalised)
    }

    pub fn bind(&self) -> Result<()> {
        self.map.texture()?.bind_unit(FIRST_UNIT);
        self.table.texture()?.bind_unit(FIRST_UNIT + 1);
        self.normalised_table.texture()?.bind_unit(FIRST_UNIT + 2);
        Ok(())
    }
}

fn is_normalised(settings: &Settings) -> bool {
    settings.chosen(&SPECULAR_SKY) != SpecularSky::Book
}

/// How many nodes the book's quadrature has around the normal, and down from it.
fn rule(settings: &Settings) -> IVec2 {
    IVec2::new(settings.int(&LONGITUDES), settings.int(&LATITUDES))
}

fn setup(frame: &Frame, stages: &'static Stages) -> Setup {
    let mut setup = frame.setup(stages);
    setup.uniform("Rule", rule(frame.settings));
    setup.uniform("GgxShare", ggx_share(frame.settings));
    setup
}
