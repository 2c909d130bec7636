//! Compressed textures (19.8.3): the atlas in a sixth of the memory, by way of the book's file.

use std::path::Path;
use std::rc::Rc;

use anyhow::{Result, ensure};
use glam::{UVec2, UVec3};

use crate::chapters::ch19_textures::atlas::{ATLAS, Atlas, UNIT};
use crate::files::compressed::{Compressed, etc, whole_levels};
use crate::gl::{self, Gl, Texture};
use crate::lesson::{Assets, COMPRESSED, DebugTexture, DisplayMode, Frame, Setup, Supplement};
use crate::scene::{Object, Shading};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&COMPRESSED],
    lesson: |settings| settings.on(&COMPRESSED).then_some(super::create),
    ..Supplement::BLANK
};

/// A mean error beyond this, in levels of 255, means that the blocks are not of our picture.
const WORST_ERROR: f32 = 16.0;

pub struct CompressedAtlas {
    pub texture: Texture,
    pub caption: String,
}

impl CompressedAtlas {
    /// The user's file, or else the atlas as it comes back from such a file's bytes.
    pub fn new(gl: &Gl, atlas: &Atlas, assets: &Assets) -> Result<Self> {
        if let Some(file) = &assets.compressed {
            return Self::load(gl, file, "from your file");
        }
        let (compressed, origin) = compress(gl, atlas.texture())?;
        Self::load(gl, &Compressed::decode(&compressed.encode())?, origin)
    }

    #[doc(alias = "LoadCompressedMMTexture")]
    fn load(gl: &Gl, file: &Compressed, origin: &str) -> Result<Self> {
        let texture = Texture::from_etc2(gl, "compressed atlas", file.size, &file.levels)?;
        texture.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
        let bytes = file.bytes();
        let caption = format!("ETC2 {origin}: {bytes} bytes in place of {} as RGB", 6 * bytes);
        Ok(Self { texture, caption })
    }

    /// Takes the plain atlas's place among the views, decoded by the driver.
    pub fn publish(&self, frame: &Frame) -> Result<()> {
        frame.publish(&ATLAS, || {
            let (size, levels) = (self.texture.size(), self.texture.levels());
            let decoded = Texture::storage_2d(frame.gl, "decoded atlas", gl::RGBA8, size, levels)?;
            for level in 0..levels {
                let texels = texels(&self.texture, level);
                decoded.sub_image(level, UVec3::ZERO, decoded.level_size(level), &texels);
            }
            Ok(DebugTexture::new(&Rc::new(decoded), DisplayMode::Colour))
        })
    }
}

impl Shading for CompressedAtlas {
    fn prepare(&self, _: &Frame, _: &mut Setup, _: &Object) -> Result<()> {
        self.texture.bind_unit(UNIT);
        Ok(())
    }
}

/// Writes the atlas of these pictures as a compressed file.
pub fn save(gl: &Gl, assets: &Assets, path: &Path) -> Result<()> {
    compress(gl, Atlas::new(gl, assets)?.texture())?.0.save(path)
}

/// Every level that consists of whole blocks, and who compressed them.
#[doc(alias = "CompressMMTexture")]
fn compress(gl: &Gl, texture: &Texture) -> Result<(Compressed, &'static str)> {
    let size = texture.size();
    let count = whole_levels(size).min(texture.levels());
    let plain: Vec<_> = (0..count).map(|level| (texels(texture, level), size >> level)).collect();
    gl.check()?;
    let by_driver = || -> Result<Vec<Vec<u8>>> {
        let levels = plain.iter().map(|(texels, size)| gl.compress_to_etc2(texels, *size));
        let levels = levels.collect::<Result<Vec<_>>>()?;
        // In the small levels a block spans so many colours that even a good encoder is far off.
        verify(gl, &levels[0], &plain[0].0, size).map(|()| levels)
    };
    let (levels, origin) = match by_driver() {
        Ok(levels) => (levels, "by the driver"),
        Err(reason) => {
            log::info!("compressing on the CPU: {reason:#}");
            let levels = plain.iter().map(|(texels, size)| etc::encode(texels, *size));
            (levels.collect(), "by our encoder")
        }
    };
    Ok((Compressed { size, levels }, origin))
}

/// A driver may claim the format and hand back blocks that it never filled.
pub fn verify(gl: &Gl, blocks: &[u8], original: &[[u8; 4]], size: UVec2) -> Result<()> {
    let decoded = texels(&Texture::from_etc2(gl, "trial", size, &[blocks.to_vec()])?, 0);
    let error = mean_error(&decoded, original);
    ensure!(error <= WORST_ERROR, "the blocks miss the picture by {error} levels of 255");
    Ok(())
}

/// In levels of 255, over red, green and blue.
pub fn mean_error(these: &[[u8; 4]], those: &[[u8; 4]]) -> f32 {
    let miss = |(a, b): (&[u8; 4], &[u8; 4])| -> u64 {
        (0..3).map(|channel| u64::from(a[channel].abs_diff(b[channel]))).sum()
    };
    these.iter().zip(those).map(miss).sum::<u64>() as f32 / (3 * these.len()) as f32
}

pub fn texels(texture: &Texture, level: u32) -> Vec<[u8; 4]> {
    texture.read(level, UVec3::ZERO, texture.level_size(level))
}
