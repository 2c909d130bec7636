//! A texture for each material (19.8.4): the pot keeps the atlas, and the ring gets a picture.

use anyhow::{Result, ensure};
use glam::{IVec4, UVec2, Vec4};

use crate::chapters::ch18_lighting::materials::MAX_MATERIALS;
use crate::chapters::ch19_textures::atlas::{self, COLOUR, PICTURE_SIZE};
use crate::gl::{self, Buffer, Gl, Texture};
use crate::lesson::{Assets, Choice, Frame, Param, Setup, Supplement};
use crate::scene::{Object, Shading, TEAPOT};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&SWITCH],
    lesson: |settings| settings.on(&SWITCH).then_some(super::create),
    ..Supplement::BLANK
};

pub static SWITCH: Param<bool> = Param::switch("material-textures", false)
    .help("Let each material choose its own texture, which puts the fourth picture on the ring");

pub const MAX_TEXTURES: usize = 4;
const BINDING: u32 = 3;
const RING: usize = 1;
const RING_PATCHES: usize = 9;

pub struct MaterialTextures {
    /// Those on units 1 and up. The atlas has unit 0.
    textures: Vec<Texture>,
    /// `MatTextures`. In std140, each `int` of an array takes 16 bytes.
    numbers: Buffer,
    ring_rectangles: Buffer,
}

impl MaterialTextures {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let mut numbers = [IVec4::NEG_ONE; MAX_MATERIALS];
        numbers[TEAPOT].x = atlas::UNIT as i32;
        let whole_picture = [Vec4::new(1.0, 1.0, 0.0, 0.0); RING_PATCHES];
        let mut table = Self {
            textures: Vec::new(),
            numbers: Buffer::new(gl, "MatTextures", &numbers)?,
            ring_rectangles: Buffer::for_storage(gl, "ring BezPatchTexCoord", &whole_picture)?,
        };

        let levels = atlas::mip_levels(PICTURE_SIZE.x);
        let texture = Texture::storage_2d(gl, "ring", gl::RGBA8, PICTURE_SIZE, levels)?;
        atlas::upload_picture(&texture, &assets.four_pictures()?[3], UVec2::ZERO, PICTURE_SIZE)?;
        texture.generate_mipmap();
        texture.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
        table.give(RING, texture)?;
        Ok(table)
    }

    /// Puts a texture on the next free unit, for this material.
    #[doc(alias = "AllocTextureID")]
    pub fn give(&mut self, material: usize, texture: Texture) -> Result<()> {
        let unit = 1 + self.textures.len();
        ensure!(unit < MAX_TEXTURES, "there is room for {MAX_TEXTURES} textures");
        ensure!(material < MAX_MATERIALS, "there is room for {MAX_MATERIALS} materials");
        self.numbers.sub_data(material * size_of::<IVec4>(), &(unit as i32));
        self.textures.push(texture);
        Ok(())
    }
}

impl Shading for MaterialTextures {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        setup.substitute("ch19_textures/paint.glsl", "ch19_textures/material_textures.glsl");
        self.numbers.bind_base(gl::UNIFORM_BUFFER, BINDING);
        (1..).zip(&self.textures).for_each(|(unit, texture)| texture.bind_unit(unit));
        if object.index == RING {
            self.ring_rectangles.bind_base(gl::SHADER_STORAGE_BUFFER, atlas::BINDING);
            setup.switch("ColourSource", frame.settings.chosen(&COLOUR).index());
        }
        Ok(())
    }
}
