//! The sky's light on a glossy surface, as a product of two lookups: the sky blurred for the
//! surface's roughness, and a table of what the surface reflects at each angle. See
//! `prefilter.frag`, `table.comp` and `normalised_table.comp`.

use std::rc::Rc;

use anyhow::Result;
use glam::{IVec2, UVec3};

use super::bake::{Baked, black_cube};
use super::materials::{self, DISTRIBUTION};
use crate::gl::{self, Texture};
use crate::lesson::{Action, AnyParam, Frame, Param, Settings, Setup, Stages, View, choice};

choice! { pub enum SpecularSky { Book = "book", Normalised = "normalised", Off = "off" } }

pub static SPECULAR_SKY: Param<SpecularSky> = Param::choice("specular-sky", SpecularSky::Book)
    .help("The sky's reflection: by the book's approximation, or by one that conserves energy")
    .opening(SpecularSky::Normalised)
    .keys(&[("R", Action::Cycle)]);
pub static SIZE: Param<i32> = Param::integer("specular-size", [32, 256], 128)
    .help("The side of the sharpest prefiltered faces")
    .on_a_card(256);
pub static SAMPLES: Param<i32> = Param::integer("specular-samples", [4, 512], 256)
    .help("Facets sampled for a normalised texel")
    .opening(64)
    .on_a_card(256)
    .only_with(&SPECULAR_SKY, &[SpecularSky::Normalised]);
pub static LONGITUDES: Param<i32> = Param::integer("longitudes", [4, 200], 200)
    .help("The book's rule: nodes around the normal")
    .opening(16)
    .on_a_card(200)
    .only_with(&SPECULAR_SKY, &[SpecularSky::Book]);
pub static LATITUDES: Param<i32> = Param::integer("latitudes", [4, 100], 50)
    .help("The book's rule: nodes from the normal down")
    .on_a_card(50)
    .only_with(&SPECULAR_SKY, &[SpecularSky::Book]);
pub static TABLE_SIZE: Param<i32> = Param::integer("table-size", [5, 256], 256)
    .help("How many values of n·v the tables hold")
    .opening(64)
    .on_a_card(256);

pub static PREFILTERED: View =
    View::new("prefiltered", "The sky blurred for six roughnesses, one in each mip level");
pub static TABLE: View =
    View::new("table", "The book's M0 in red and M1 in green, as n·v grows to the right");
pub static NORMALISED_TABLE: View =
    View::new("normalised-table", "The same with D inside, as the roughness grows upwards");

pub static PREFILTER: Stages = Stages::new(
    "prefilter",
    &["common/screen.vert", "ch26_cubemap/faces.geom", "ch28_pbr/prefilter.frag"],
);
pub static TABULATOR: Stages = Stages::new("table", &["ch28_pbr/table.comp"]);
pub static NORMALISED_TABULATOR: Stages =
    Stages::new("normalised table", &["ch28_pbr/normalised_table.comp"]);

/// The roughness that each level serves. `environment.glsl` has the same list.
pub const ROUGHNESSES: [f32; 6] = [0.02, 0.04, 0.08, 0.12, 0.25, 0.4];

const TABLE_ROWS: u32 = 33;
/// The local size of `normalised_table.comp`.
const GROUP: u32 = 8;
const FIRST_UNIT: u32 = 10;

#[derive(Default)]
pub struct Specular {
    pub map: Baked,
    pub table: Baked,
    pub normalised_table: Baked,
}

impl Specular {
    /// Makes room for the map of this revision of the sky.
    pub fn renew(&mut self, frame: &Frame, sky: f64) -> Result<()> {
        let side = frame.settings.int(&SIZE) as u32;
        let params: [&dyn AnyParam; 5] = [&SIZE, &SAMPLES, &LONGITUDES, &LATITUDES, &DISTRIBUTION];
        let other = [sky, is_normalised(frame.settings).into()];
        self.map.renew(frame, &params, &other, || {
            black_cube(frame, "SpecRadianceTxt", gl::RGBA32F, side, ROUGHNESSES.len() as u32)
        })
    }

    /// Goes on blurring the sky that is bound. Returns whether all is finished.
    #[doc(alias = "ConstructIBLSpecTexture")]
    pub fn prefilter(&mut self, frame: &Frame) -> Result<bool> {
        let (is_normalised, samples) =
            (is_normalised(frame.settings), frame.settings.int(&SAMPLES));
        let setups = ROUGHNESSES.map(|roughness| {
            let mut setup = prefilter_setup(frame);
            setup.uniform("Roughness", roughness).uniform("Samples", samples);
            setup
        });
        let lookups = if is_normalised { samples } else { rule(frame.settings).element_product() };
        self.map.fill(frame, "Prefiltering the sky", &setups, lookups as u32, |_| Ok(()))
    }

    /// Brings both tables up to date. They do not depend on the sky.
    #[doc(alias = "IntegrateSpecFLambda")]
    pub fn tabulate(&mut self, frame: &Frame) -> Result<()> {
        let width = frame.settings.int(&TABLE_SIZE) as u32;
        let fill = |table: &mut Baked,
                    stages: &'static Stages,
                    params: &[&dyn AnyParam],
                    target,
                    rows,
                    group| {
            let (setup, extent) = (setup(frame, stages), UVec3::new(width, rows, 1));
            let name = stages.name;
            table.renew(frame, params, &[width.into()], || {
                frame.step(name, || {
                    let texture = Texture::storage(frame.gl, name, target, gl::RG32F, extent, 1)?;
                    frame.use_program(&setup)?;
                    texture.bind_image(0, 0, gl::WRITE_ONLY);
                    frame.gl.dispatch(extent.with_x(width.div_ceil(group)))?;
                    frame
                        .gl
                        .barrier(&[gl::TEXTURE_FETCH_BARRIER_BIT, gl::TEXTURE_UPDATE_BARRIER_BIT]);
                    Ok(Rc::new(texture))
                })
            })
        };
        fill(&mut self.table, &TABULATOR, &[&LONGITUDES, &LATITUDES], gl::TEXTURE_1D, 1, 1)?;
        let table = &mut self.normalised_table;
        fill(table, &NORMALISED_TABULATOR, &[&DISTRIBUTION], gl::TEXTURE_2D, TABLE_ROWS, GROUP)
    }

    pub fn bind(&self) -> Result<()> {
        for (unit, baked) in (FIRST_UNIT..).zip([&self.map, &self.table, &self.normalised_table]) {
            baked.texture()?.bind_unit(unit);
        }
        Ok(())
    }
}

fn is_normalised(settings: &Settings) -> bool {
    settings.chosen(&SPECULAR_SKY) != SpecularSky::Book
}

fn rule(settings: &Settings) -> IVec2 {
    IVec2::new(settings.int(&LONGITUDES), settings.int(&LATITUDES))
}

fn setup(frame: &Frame, stages: &'static Stages) -> Setup {
    let mut setup = frame.setup(stages);
    setup.uniform("Rule", rule(frame.settings));
    setup.uniform("GgxShare", materials::ggx_share(frame.settings));
    setup
}

fn prefilter_setup(frame: &Frame) -> Setup {
    let mut setup = setup(frame, &PREFILTER);
    setup.switch("Normalised", is_normalised(frame.settings));
    setup
}
