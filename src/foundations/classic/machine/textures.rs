//! The 1D and the 2D texture: their images, and how they are applied.

use anyhow::{Result, ensure};
use glam::{UVec2, Vec4};

use super::command::{Command, TexImage};
use super::context::Machine;
use super::pixels::{Picture, PixelLayout};
use super::state::{TEXTURE_TARGETS, index_in};
use crate::gl::legacy::*;

const FILTERS: [Enum; 6] = [
    NEAREST,
    LINEAR,
    NEAREST_MIPMAP_NEAREST,
    NEAREST_MIPMAP_LINEAR,
    LINEAR_MIPMAP_NEAREST,
    LINEAR_MIPMAP_LINEAR,
];
const PARAMETERS: [Enum; 4] =
    [TEXTURE_MIN_FILTER, TEXTURE_MAG_FILTER, TEXTURE_WRAP_S, TEXTURE_WRAP_T];

/// The texels without their border, which the core profile lacks. A texture of 1 to 4 components
/// stores luminance, luminance and alpha, RGB, or RGBA.
fn stored(picture: &Picture, border: UVec2, components: i32) -> Picture {
    let keep = |&texel: &Vec4| {
        let colour = if components < 3 { Vec4::splat(texel.x) } else { texel };
        colour.with_w(if components % 2 == 0 { texel.w } else { 1.0 })
    };
    let size = picture.size - 2 * border;
    let rows = picture.pixels.chunks(picture.size.x as usize).skip(border.y as usize);
    let inner =
        rows.take(size.y as usize).flat_map(|row| &row[border.x as usize..][..size.x as usize]);
    Picture { size, pixels: inner.map(keep).collect() }
}

impl Machine {
    pub(super) fn texture_call(&mut self, call: &Call) -> Result<bool> {
        let (alignment, texturing) = (self.state.unpack_alignment, &mut self.state.texturing);
        let coordinate = |name: Enum| index_in(&[S, T, R, Q], name);
        match *call {
            TexImage1D(TEXTURE_1D, level, components, width, border, format, kind, ref data) => {
                let layout = PixelLayout::new([width, 1], format, kind, alignment)?;
                self.upload(0, [level, components, border], layout, data)?;
            }
            TexImage2D(TEXTURE_2D, level, components, x, y, border, format, kind, ref data) => {
                let layout = PixelLayout::new([x, y], format, kind, alignment)?;
                self.upload(1, [level, components, border], layout, data)?;
            }
            TexParameteri(target, name, value) => {
                let parameter = index_in(&PARAMETERS, name)?;
                let allowed = [&FILTERS[..], &FILTERS[..2], &[REPEAT, CLAMP], &[REPEAT, CLAMP]];
                index_in(allowed[parameter], value)?;
                texturing.parameters[index_in(&TEXTURE_TARGETS, target)?][parameter] = value;
            }
            TexParameterfv(target, TEXTURE_BORDER_COLOR, colour) => {
                texturing.border_colours[index_in(&TEXTURE_TARGETS, target)?] = colour.into();
            }
            TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, mode) => {
                texturing.environment = 1 + index_in(&[MODULATE, DECAL, BLEND], mode)? as i32;
            }
            TexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, colour) => texturing.colour = colour.into(),
            TexGeni(name, TEXTURE_GEN_MODE, mode) => {
                let mode = 1 + index_in(&[OBJECT_LINEAR, EYE_LINEAR, SPHERE_MAP], mode)?;
                texturing.generation[coordinate(name)?] = mode as f32;
            }
            TexGenfv(name, OBJECT_PLANE, plane) => {
                texturing.object_planes[coordinate(name)?] = plane.into()
            }
            TexGenfv(name, EYE_PLANE, plane) => {
                let plane = self.state.plane_in_eye_space(plane.into());
                self.state.texturing.eye_planes[coordinate(name)?] = plane;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn upload(
        &mut self,
        slot: usize,
        [level, components, border]: [i32; 3],
        layout: PixelLayout,
        data: &[u8],
    ) -> Result<()> {
        ensure!((0..32).contains(&level) && (1..=4).contains(&components), INVALID_VALUE);
        ensure!((0..=1).contains(&border), INVALID_VALUE);
        // A 1D texture has no border above or below.
        let border = border as u32 * UVec2::new(1, slot as u32);
        let inner = layout.size.saturating_sub(2 * border);
        ensure!(inner.x.is_power_of_two() && inner.y.is_power_of_two(), INVALID_VALUE);
        let mut picture = layout.unpack(data)?;
        if layout.format == COLOR_INDEX {
            self.state.palette.look_up(&mut picture);
        }
        let picture = stored(&picture, border, components);
        let format = if components % 2 == 0 { RGBA8 } else { RGB8 };
        self.commands.push(Command::Upload(TexImage {
            slot,
            level: level as u32,
            picture,
            format,
        }));
        Ok(())
    }
}
