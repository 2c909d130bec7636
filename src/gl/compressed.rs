//! Textures in RGB ETC2: 8 bytes for each block of 4 × 4 texels.

use std::ffi::c_void;

use anyhow::{Result, ensure};
use glam::UVec2;

use super::calls::{self, Data};
use super::object::Object;
use super::{Enum, Gl, Texture, constants};

constants::constants! {
    COMPRESSED_RGB8_ETC2 TEXTURE_INTERNAL_FORMAT TEXTURE_COMPRESSED_IMAGE_SIZE DEBUG_OUTPUT
}

type Name = Object<glow::NativeTexture>;

calls::by_address! {
    glTexImage2D = compressing_tex_image_2d(
        target: Enum => u32, level: u32 => i32, stored: Enum => i32, width: u32 => i32,
        height: u32 => i32, border: u32 => i32, format: Enum => u32, kind: Enum => u32,
        pixels: Data => *const c_void);
    glGetTextureLevelParameteriv = get_texture_level_parameter_iv(
        texture: &Name => u32, level: u32 => i32, name: Enum => u32, value: &mut i32 => *mut i32);
    glGetCompressedTextureImage = get_compressed_texture_image(
        texture: &Name => u32, level: u32 => i32, size: u32 => i32,
        blocks: &mut [u8] => *mut c_void);
    glCompressedTextureSubImage2D = compressed_texture_sub_image_2d(
        texture: &Name => u32, level: u32 => i32, x: u32 => i32, y: u32 => i32, width: u32 => i32,
        height: u32 => i32, format: Enum => u32, size: u32 => i32, blocks: Data => *const c_void);
}

impl Texture {
    /// `glCompressedTextureSubImage2D` of each level, into new storage.
    pub fn from_etc2(gl: &Gl, label: &str, size: UVec2, levels: &[Vec<u8>]) -> Result<Self> {
        let format = COMPRESSED_RGB8_ETC2;
        let texture = Self::storage_2d(gl, label, format, size, levels.len() as u32)?;
        for (level, blocks) in (0..).zip(levels) {
            let (UVec2 { x, y }, bytes) = (texture.level_size(level), blocks.len() as u32);
            let (object, data) = (&texture.object, Data(blocks));
            gl.compressed_texture_sub_image_2d(object, level, 0, 0, x, y, format, bytes, data);
        }
        gl.check().map(|()| texture)
    }
}

impl Gl {
    /// Asks the driver to compress: `glTexImage2D` into a compressed format, then
    /// `glGetCompressedTextureImage`. Fails if it refuses, or stores something else. An error that
    /// was raised earlier would pass for a refusal, so [`check`](Self::check) first.
    pub fn compress_to_etc2(&self, texels: &[[u8; 4]], size: UVec2) -> Result<Vec<u8>> {
        assert_eq!(texels.len(), size.x as usize * size.y as usize);
        let (target, format) = (super::TEXTURE_2D, COMPRESSED_RGB8_ETC2);
        let texture = Texture::create(self, "being compressed", target, format, size.extend(1), 1)?;
        // This call has no form that names its texture. It takes the one on the active unit, 0.
        texture.bind_unit(0);
        {
            // The driver may refuse with a GL error, which is expected here and must not be logged.
            let _quiet = self.disabled(DEBUG_OUTPUT);
            let (layout, kind) = (super::RGBA, super::UNSIGNED_BYTE);
            let data = Data(texels.as_flattened());
            self.compressing_tex_image_2d(target, 0, format, size.x, size.y, 0, layout, kind, data);
        }
        ensure!(self.check().is_ok(), "the driver refuses to compress to {format}");

        let ask = |name: Enum| {
            let mut value = 0;
            self.get_texture_level_parameter_iv(&texture.object, 0, name, &mut value);
            value.cast_unsigned()
        };
        let bytes = size.element_product() / 2;
        ensure!(
            ask(TEXTURE_INTERNAL_FORMAT) == format.value
                && ask(TEXTURE_COMPRESSED_IMAGE_SIZE) == bytes,
            "the driver stores something other than {format}"
        );
        let mut blocks = vec![0; bytes as usize];
        self.get_compressed_texture_image(&texture.object, 0, bytes, &mut blocks);
        self.check().map(|()| blocks)
    }
}
