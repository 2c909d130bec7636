//! The book's cube map: six white faces, with a picture on each of the four walls.

use anyhow::Result;
use glam::{UVec2, UVec3};

use crate::chapters::ch19_textures::atlas::PICTURE_SIZE;
use crate::gl::{self, Gl, Texture};
use crate::lesson::Assets;

const SIDE: u32 = 768;
const LEVELS: u32 = 8;

/// Each picture's layer, and the quarter turns to the left that make it upright with z up. The
/// faces' axes were laid down with y up, so on every wall they point another way.
const PLACEMENTS: [(u32, u32); 4] = [(0, 1), (2, 0), (1, 3), (3, 2)];

#[doc(alias = "ConstructMyCubeTexture", alias = "LoadMyTextureImage")]
pub fn white_room(gl: &Gl, assets: &Assets) -> Result<Texture> {
    let cube = cube_texture(gl, "white room", gl::RGB8, SIDE, LEVELS)?;
    let white = vec![[u8::MAX; 4]; (SIDE * SIDE) as usize];
    for layer in 0..6 {
        cube.sub_image(0, layer * UVec3::Z, UVec2::splat(SIDE), &white);
    }
    let margin = (SIDE - PICTURE_SIZE) / 2;
    for (picture, (layer, turns)) in assets.four_pictures()?.iter().zip(PLACEMENTS) {
        let upright = bytemuck::cast_slice(&picture.texels(PICTURE_SIZE)).to_vec();
        let turned = (0..turns).fold(upright, |texels, _| turn_left(&texels));
        cube.sub_image(0, margin.extend(layer), PICTURE_SIZE, &turned);
    }
    cube.generate_mipmap();
    Ok(cube)
}

/// An empty cube map, filtered within and between its mip levels.
#[doc(alias = "CreateCubeTexture", alias = "SetupMyTextureParameters")]
pub fn cube_texture(
    gl: &Gl,
    label: &str,
    format: gl::Enum,
    side: u32,
    levels: u32,
) -> Result<Texture> {
    let extent = UVec3::new(side, side, 6);
    let cube = Texture::storage(gl, label, gl::TEXTURE_CUBE_MAP, format, extent, levels)?;
    cube.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
    Ok(cube)
}

/// A square of texels, turned so that what pointed along s points along t.
#[doc(alias = "FlipRotateImage")]
fn turn_left(texels: &[[u8; 4]]) -> Vec<[u8; 4]> {
    let side = texels.len().isqrt();
    (0..side).flat_map(|t| (0..side).map(move |s| texels[(side - 1 - s) * side + t])).collect()
}
