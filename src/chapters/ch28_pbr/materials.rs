//! The book's materials, one to mix yourself, and the choice of models. See `brdf.glsl`.

use std::f32::consts::FRAC_1_SQRT_2;

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::sky::FURNACE;
use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Action, Choice, Frame, Param, Settings, Setup, choice};
use crate::scene::{Object, Shading};

choice! {
    pub enum MaterialKind {
        Lambert = "lambert", OrenNayar = "oren-nayar", Steel = "steel", Copper = "copper",
        Plastic = "plastic", Glass = "glass", Custom = "custom",
    }
}

pub static MATERIAL: Param<MaterialKind> = Param::choice("material", MaterialKind::Lambert)
    .help("The large teapot's material: the first two are terracotta; the sliders set custom")
    .opening(MaterialKind::Custom)
    .keys(&[("M", Action::Cycle)]);

const fn share(name: &'static str, value: f64, help: &'static str) -> Param<f64> {
    Param::real(name, [0.0, 1.0], value).help(help)
}

const fn custom(name: &'static str, value: f64, help: &'static str) -> Param<f64> {
    share(name, value, help).only_with(&MATERIAL, &[MaterialKind::Custom])
}

pub static ROUGHNESS: Param<f64> = share(
    "roughness",
    0.02,
    "The roughness m, the typical slope of the surface's tiny facets: near 0 is a mirror",
)
.only_with(&MATERIAL, &[MaterialKind::Glass, MaterialKind::Custom]);
pub static DIFFUSE_SHARE: Param<f64> = custom(
    "kd",
    0.0,
    "The share of the material that is matt (diffuse) and not glossy; a metal has none",
);
pub static RED: Param<f64> =
    custom("red", 0.6, "The red in the matt colour, which shows when kd is above 0");
pub static GREEN: Param<f64> =
    custom("green", 0.05, "The green in the matt colour, which shows when kd is above 0");
pub static BLUE: Param<f64> =
    custom("blue", 0.04, "The blue in the matt colour, which shows when kd is above 0");
pub static F0_RED: Param<f64> =
    custom("f0-red", 1.0, "The share of red light that the surface mirrors when seen head on");
pub static F0_GREEN: Param<f64> =
    custom("f0-green", 0.7, "The share of green light that the surface mirrors when seen head on");
pub static F0_BLUE: Param<f64> =
    custom("f0-blue", 0.29, "The share of blue light that the surface mirrors when seen head on");
pub static RUST: Param<f64> = share("rust", 0.0, "How much of the large teapot has rusted");

choice! {
    pub enum DiffuseModel {
        OrenNayar = "oren-nayar", Lambert = "lambert", TwoBounces = "two-bounces",
    }
}

pub static DIFFUSE: Param<DiffuseModel> = Param::choice("diffuse", DiffuseModel::OrenNayar).help(
    "The matt model for the Sun and the lamp; two-bounces is Oren–Nayar with light between facets",
);

choice! { pub enum Distribution { Beckmann = "beckmann", Ggx = "ggx", Mixture = "mixture" } }

pub static DISTRIBUTION: Param<Distribution> = Param::choice(
    "distribution",
    Distribution::Beckmann,
)
.help(
    "How the facets' normals are spread, which shapes highlights; mixture is 70% Beckmann, 30% GGX",
)
.keys(&[("G", Action::Cycle)]);
pub static ANISOTROPY: Param<f64> = Param::real("anisotropy", [-2.0, 2.0], 0.0).help(
    "Stretch the Sun's and the lamp's highlights, as on brushed metal; the sign says which way",
);
pub static EXACT_FRESNEL: Param<bool> = Param::switch("exact-fresnel", false).help(
    "Reflect the Sun and the lamp by Fresnel's exact formula, not by Schlick's approximation",
);

#[derive(Clone, Copy)]
pub struct Material {
    pub name: &'static str,
    /// k_d. The specular share k_s is the rest.
    pub diffuse_share: f32,
    pub roughness: f32,
    pub colour: Vec3,
    pub f0: Vec3,
    pub is_glass: bool,
    pub rust: f32,
}

impl Material {
    pub const fn dielectric(name: &'static str, share: f32, roughness: f32, colour: Vec3) -> Self {
        // A refractive index of 1.5 reflects 4% head on.
        let f0 = Vec3::splat(0.04);
        Self { name, diffuse_share: share, roughness, colour, f0, is_glass: false, rust: 0.0 }
    }

    const fn metal(name: &'static str, roughness: f32, f0: Vec3) -> Self {
        Self { f0, ..Self::dielectric(name, 0.0, roughness, Vec3::ZERO) }
    }

    /// Gives a program what `brdf.glsl` reads.
    pub fn load(&self, settings: &Settings, setup: &mut Setup) {
        setup.uniform("material.kD", self.diffuse_share).uniform("material.m", self.roughness);
        setup.uniform("material.cl", self.colour).uniform("material.Fl0", self.f0);
        setup.switch("Glass", self.is_glass).switch("ExactFresnel", settings.on(&EXACT_FRESNEL));
        setup.switch("DiffuseModel", settings.chosen(&DIFFUSE).index());
        setup.uniform("GgxShare", ggx_share(settings));
        setup.uniform("Stretch", settings.real(&ANISOTROPY).exp2());
    }
}

impl MaterialKind {
    pub fn material(self, settings: &Settings) -> Material {
        const TERRACOTTA: Vec3 = Vec3::new(0.8, 0.55, 0.3);
        let rgb = |params: [&Param<f64>; 3]| Vec3::from(params.map(|param| settings.real(param)));
        let roughness = settings.real(&ROUGHNESS);
        let material = match self {
            Self::Lambert => Material::dielectric("Lambert", 1.0, 0.0, TERRACOTTA),
            Self::OrenNayar => Material::dielectric("Oren–Nayar", 1.0, FRAC_1_SQRT_2, TERRACOTTA),
            Self::Steel => Material::metal("Steel", 0.12, Vec3::new(0.56, 0.57, 0.58)),
            Self::Copper => Material::metal("Copper", 0.25, Vec3::new(0.85, 0.28, 0.15)),
            Self::Plastic => Material::dielectric("Plastic", 0.7, 0.08, Vec3::new(0.1, 0.25, 0.7)),
            Self::Glass => Material {
                is_glass: true,
                ..Material::dielectric("Glass", 0.0, roughness, Vec3::new(0.75, 0.93, 0.88))
            },
            Self::Custom => Material {
                diffuse_share: settings.real(&DIFFUSE_SHARE),
                colour: rgb([&RED, &GREEN, &BLUE]),
                ..Material::metal("Custom", roughness, rgb([&F0_RED, &F0_GREEN, &F0_BLUE]))
            },
        };
        // In the furnace, every material becomes a white metal of the same roughness.
        let white = Material::metal(material.name, material.roughness, Vec3::ONE);
        if settings.on(&FURNACE) { white } else { material }
    }
}

/// The large teapot's material.
#[doc(alias = "ChooseMaterial", alias = "GetMaterial")]
pub fn chosen(settings: &Settings) -> Material {
    let rust = if settings.on(&FURNACE) { 0.0 } else { settings.real(&RUST) };
    Material { rust, ..settings.chosen(&MATERIAL).material(settings) }
}

/// How much of the normal distribution function D is GGX. The rest is Beckmann's.
pub fn ggx_share(settings: &Settings) -> f32 {
    match settings.chosen(&DISTRIBUTION) {
        Distribution::Beckmann => 0.0,
        Distribution::Ggx => 1.0,
        Distribution::Mixture => 0.3,
    }
}

pub struct Materials {
    pub of_objects: Vec<Material>,
    /// We use chapter 21's stages for their derivatives. They read this block, so it must be bound.
    no_coordinates: Buffer,
}

impl Materials {
    pub fn new(gl: &Gl) -> Result<Self> {
        let no_coordinates = Buffer::for_storage(gl, "BezPatchTexCoord", &[Vec4::NEG_ONE])?;
        Ok(Self { of_objects: Vec::new(), no_coordinates })
    }
}

impl Shading for Materials {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        let material = &self.of_objects[object.index];
        material.load(frame.settings, setup);
        setup.switch("Rusty", material.rust > 0.0).uniform("Rust", material.rust);
        if object.is_scenery {
            setup.uniform("Stretch", 1.0);
        }
        self.no_coordinates.bind_base(gl::SHADER_STORAGE_BUFFER, 3);
        setup.switch("ColourSource", 0);
        Ok(())
    }
}
