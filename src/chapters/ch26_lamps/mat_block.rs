//! The room's `MatBlock` and its textures, all bound at once. See `material.glsl`.

use std::mem::offset_of;
use std::rc::Rc;
use std::sync::LazyLock;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, UVec3, Vec4};
use rayon::prelude::*;

use super::room::materials::{MATERIALS, MaterialId};
use super::room::patterns::{FORMULAS, Pattern};
use crate::chapters::ch19_textures::atlas;
use crate::gl::{self, Buffer, Gl, Texture};
use crate::lesson::Assets;

const BINDING: u32 = 2;
const UNIT: u32 = 0;
pub const MAX_MATERIALS: usize = 20;
const SIZE: UVec2 = UVec2::splat(512);

/// Chapter 18's material, with the number of a texture, or −1 for none.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Material {
    pub emission0: Vec4,
    pub emission1: Vec4,
    pub diffref: Vec4,
    pub specref: Vec4,
    pub shininess: f32,
    pub wa: f32,
    pub we: f32,
    pub txtnum: i32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct MatBlock {
    pub mtn: i32,
    padding: [u32; 3],
    pub mat: [Material; MAX_MATERIALS],
}

pub struct Materials {
    buffer: Buffer,
    /// An array with a layer for each `txtnum`. Unlike an array of samplers, it may be indexed
    /// differently by neighbouring pixels.
    pub textures: Rc<Texture>,
}

impl Materials {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let mut block = MatBlock::zeroed();
        for (id, reflectance, pattern) in MATERIALS {
            block.mat[id as usize] = Material {
                emission0: id.emission().extend(1.0),
                emission1: Vec4::W,
                diffref: reflectance.extend(1.0),
                // The room is matt: it has no highlights.
                specref: Vec4::W,
                shininess: 1.0,
                wa: 1.0,
                we: 1.0,
                txtnum: pattern.map_or(-1, |pattern| pattern as i32),
            };
        }
        let (extent, levels) = (SIZE.extend(FORMULAS.len() as u32 + 1), atlas::mip_levels(SIZE.x));
        let textures =
            Texture::storage(gl, "room textures", gl::TEXTURE_2D_ARRAY, gl::RGBA8, extent, levels)?;
        for (layer, texels) in (0..).zip(PATTERN_TEXELS.iter()) {
            textures.sub_image(0, UVec3::Z * layer, SIZE, texels);
        }
        let picture = assets.four_pictures()?[0].texels(SIZE);
        let at = UVec3::Z * Pattern::Picture as u32;
        textures.sub_image::<[u8; 4]>(0, at, SIZE, bytemuck::cast_slice(&picture));
        textures.generate_mipmap();
        textures.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
        textures.parameter(gl::TEXTURE_WRAP_S, gl::REPEAT);
        textures.parameter(gl::TEXTURE_WRAP_T, gl::REPEAT);
        Ok(Self { buffer: Buffer::new(gl, "MatBlock", &[block])?, textures: Rc::new(textures) })
    }

    pub fn bind(&self) {
        self.buffer.bind_base(gl::UNIFORM_BUFFER, BINDING);
        self.textures.bind_unit(UNIT);
    }

    /// Sets `mat.mtn`.
    #[doc(alias = "ChooseMaterial")]
    pub fn choose(&self, material: MaterialId) {
        self.buffer.sub_data(offset_of!(MatBlock, mtn), &(material as i32));
    }
}

/// The texels of each procedural texture, computed once for all lessons.
static PATTERN_TEXELS: LazyLock<[Vec<[u8; 4]>; FORMULAS.len()]> = LazyLock::new(|| {
    FORMULAS.map(|formula| {
        let texel = |i: u32| {
            let at = (UVec2::new(i % SIZE.x, i / SIZE.x).as_vec2() + 0.5) / SIZE.as_vec2();
            formula(at).extend(1.0).to_array().map(|share| (255.0 * share + 0.5) as u8)
        };
        (0..SIZE.element_product()).into_par_iter().map(texel).collect()
    })
});
