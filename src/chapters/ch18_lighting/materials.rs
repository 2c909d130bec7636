//! `MatBlock`: a table of materials, and the number of the one in use. See `material.glsl`.

use std::mem::offset_of;

use anyhow::{Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::{Vec3, Vec4};

use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Action, Choice, Frame, Param, Setup, choice};
use crate::scene::{Object, Shading};

choice! { pub enum LightingModel { Lambert = "lambert", BlinnPhong = "blinn-phong" } }

pub static LIGHTING: Param<LightingModel> = Param::choice("lighting", LightingModel::Lambert)
    .help("The lighting model: matt, or with highlights")
    .opening(LightingModel::BlinnPhong)
    .keys(&[("B", Action::Cycle)]);

choice! { pub enum ColourSource { Plain = "plain", Material = "material" } }

pub static COLOUR: Param<ColourSource> = Param::choice("colour", ColourSource::Plain)
    .help("Give each object a plain colour, or its material from the table")
    .opening(ColourSource::Material)
    .keys(&[
        ("0", Action::Choose(ColourSource::Plain)),
        ("1", Action::Choose(ColourSource::Material)),
    ]);

pub static TINT: Param<bool> = Param::switch("tinted-highlights", false)
    .help(
        "Give each highlight the colour and strength of its light; off treats every light as white",
    )
    .opening(true);

pub const BINDING: u32 = 2;
pub const MAX_MATERIALS: usize = 10;

/// In std140, `shininess` fits into the tail of `specref`.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
pub struct Material {
    pub emission0: Vec4,
    pub emission1: Vec4,
    pub diffref: Vec3,
    padding: f32,
    pub specref: Vec3,
    pub shininess: f32,
    pub wa: f32,
    pub we: f32,
    tail: [f32; 2],
}

impl Material {
    /// A material that gives off no light. The exponents `shininess` and `we` must be positive.
    pub fn new(diffref: Vec3, specref: Vec3, shininess: f32, wa: f32, we: f32) -> Self {
        let dark = Self { emission0: Vec4::W, emission1: Vec4::W, ..Zeroable::zeroed() };
        Self { diffref, specref, shininess, wa, we, ..dark }
    }

    /// Adds light given off evenly, and light that falls off as (n·v) to the `exponent`.
    #[doc(alias = "SetMaterialEmission")]
    pub fn glowing(self, even: Vec3, along_normal: Vec3, exponent: f32) -> Self {
        Self { emission0: even.extend(1.0), emission1: along_normal.extend(exponent), ..self }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct MatBlock {
    pub mtn: u32,
    padding: [u32; 3],
    pub mat: [Material; MAX_MATERIALS],
}

/// The table on the GPU, with a copy of its defined entries.
#[doc(alias = "MatBl")]
pub struct Materials {
    buffer: Buffer,
    defined: Vec<Material>,
}

impl Materials {
    #[doc(alias = "NewUniformMatBlock")]
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            buffer: Buffer::block(gl, "MatBlock", &MatBlock::zeroed())?,
            defined: Vec::new(),
        })
    }

    /// Redefines an entry, or defines the next free one.
    #[doc(alias = "SetupMaterial", alias = "AllocMaterialID")]
    pub fn define(&mut self, number: usize, material: Material) -> Result<()> {
        ensure!(number < MAX_MATERIALS, "there is room for {MAX_MATERIALS} materials");
        ensure!(number <= self.defined.len(), "material {number} is not the next free one");
        let exponents = [material.shininess, material.we, material.emission1.w];
        ensure!(
            exponents.iter().all(|&e| e > 0.0),
            "material {number} has an exponent that is not positive"
        );
        match self.defined.get_mut(number) {
            Some(old) if *old == material => return Ok(()),
            Some(old) => *old = material,
            None => self.defined.push(material),
        }
        self.buffer.sub_data(offset_of!(MatBlock, mat) + number * size_of::<Material>(), &material);
        Ok(())
    }

    /// Gives the scene's objects these materials, in order. Only changes are uploaded.
    pub fn update(&mut self, materials: &[Material]) -> Result<()> {
        materials
            .iter()
            .enumerate()
            .try_for_each(|(number, &material)| self.define(number, material))
    }

    #[doc(alias = "ChooseMaterial")]
    pub fn choose(&self, number: usize) -> Result<()> {
        ensure!(number < self.defined.len(), "material {number} is not defined");
        self.buffer.sub_data(offset_of!(MatBlock, mtn), &(number as u32));
        self.buffer.bind_base(gl::UNIFORM_BUFFER, BINDING);
        Ok(())
    }
}

impl Shading for Materials {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        setup.switch("LightingModel", frame.settings.chosen(&LIGHTING).index());
        setup.switch("TintedHighlights", frame.settings.on(&TINT));
        setup.switch(
            "ColourSource",
            i32::from(frame.settings.chosen(&COLOUR) != ColourSource::Plain),
        );
        self.choose(object.index)
    }
}
