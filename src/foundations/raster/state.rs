//! The state of the CPU's pipeline: every choice that its stages read.

use super::camera::{Camera, Culling};
use super::depth::Visibility;
use super::fixed::Format;
use super::light::Lighting;
use super::scan::FillRule;
use super::texture::{Chequer, Filter};
use crate::lesson::choice;

choice! { pub enum Clipper { Homogeneous = "homogeneous", TwoStage = "two-stage" } }

choice! {
    pub enum Shading {
        Phong = "phong",
        Flat = "flat",
        Gouraud = "gouraud",
        /// Phong's, with the interpolated normal left too short.
        RawNormals = "raw-normals",
        /// Gouraud's, on an index into a palette.
        Palette = "palette",
    }
}

choice! {
    pub enum Texturing {
        Perspective = "perspective", Affine = "affine", Unprojected = "unprojected",
    }
}

choice! {
    pub enum Order { Given = "given", NearFirst = "near-first", FarFirst = "far-first" }
}

#[derive(Clone, Copy)]
pub struct Pipeline<'a> {
    pub camera: Camera,
    pub lighting: Lighting,
    pub specular: f32,
    pub exponent: f32,
    pub texture: &'a Chequer,
    pub culling: Culling,
    pub clipper: Clipper,
    pub tints_cuts: bool,
    pub order: Order,
    pub rule: FillRule,
    pub format: Option<Format>,
    pub visibility: Visibility,
    pub frame: u32,
    pub is_two_pass: bool,
    pub shading: Shading,
    pub has_linear_colours: bool,
    pub texturing: Texturing,
    pub filter: Filter,
}
