//! The raster position, and the rectangles of pixels that are drawn at it or read back.

use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glam::{IVec2, Vec2, Vec3, Vec4};

use super::{Layout, Machine, Palette, Picture, Work, index_in};
use crate::gl::legacy::*;

#[derive(Clone, Copy)]
pub struct Raster {
    /// In the window, with the depth in device coordinates. A clipped position is none.
    pub position: Option<Vec3>,
    pub colour: Vec4,
}

impl Default for Raster {
    fn default() -> Self {
        Self { position: Some(Vec3::NEG_Z), colour: Vec4::ONE }
    }
}

/// A rectangle of pixels on its way into the window.
pub struct Paste {
    pub source: Source,
    /// What the pixels mean: one of the formats, or `BITMAP`.
    pub format: Enum,
    pub at: IVec2,
    /// In device coordinates.
    pub depth: f32,
    /// The colour of a bitmap, or of an image of depths.
    pub ink: Vec4,
    /// For indices that are drawn into a window of colours.
    pub palette: Option<Rc<Palette>>,
    pub alpha_test: (i32, f32),
    pub stencil_mask: u32,
}

pub enum Source {
    Given(Picture),
    /// What the last `glReadPixels` gave, which only the painter knows.
    ReadBack(Layout),
    /// A part of the window, from this corner.
    Window(IVec2, Layout),
}

impl Machine {
    pub(super) fn raster_call(&mut self, call: &Call) -> Result<bool> {
        let (pack, unpack) = (self.alignments.pack, self.alignments.unpack);
        match *call {
            PixelStorei(name @ (PACK_ALIGNMENT | UNPACK_ALIGNMENT), bytes) => {
                ensure!([1, 2, 4, 8].contains(&bytes), INVALID_VALUE);
                match name {
                    PACK_ALIGNMENT => self.alignments.pack = bytes as usize,
                    _ => self.alignments.unpack = bytes as usize,
                }
            }
            PixelMapfv(map, size, ref values) => {
                let maps = [PIXEL_MAP_I_TO_R, PIXEL_MAP_I_TO_G, PIXEL_MAP_I_TO_B, PIXEL_MAP_I_TO_A];
                let (channel, size) = (index_in(&maps, map)?, size as usize);
                ensure!(size.is_power_of_two() && size <= 256, INVALID_VALUE);
                let table = values.get(..size).context("the array is too short")?;
                Rc::make_mut(&mut self.palette).0[channel] = table.to_vec();
            }
            RasterPos2f(x, y) => self.place_raster(Vec4::new(x, y, 0.0, 1.0)),
            Bitmap(width, height, x0, y0, dx, dy, ref bits) => {
                let picture =
                    Layout::new([width, height], COLOR_INDEX, BITMAP, unpack)?.unpack(bits)?;
                self.paste(Source::Given(picture), BITMAP, Vec2::new(x0, y0));
                self.raster.position = self.raster.position.map(|at| at + Vec3::new(dx, dy, 0.0));
            }
            DrawPixels(width, height, format, kind, ref data) => {
                let picture = Layout::new([width, height], format, kind, unpack)?.unpack(data)?;
                self.paste(Source::Given(picture), format, Vec2::ZERO);
            }
            DrawReadPixels(width, height, format, kind) => {
                let layout = Layout::new([width, height], format, kind, unpack)?;
                self.paste(Source::ReadBack(layout), format, Vec2::ZERO);
            }
            CopyPixels(x, y, width, height, buffer) => {
                let formats = [RGBA, DEPTH_COMPONENT, STENCIL_INDEX];
                let format = formats[index_in(&[COLOR, DEPTH, STENCIL], buffer)?];
                let layout = Layout::new([width, height], format, FLOAT, 4)?;
                self.paste(Source::Window(IVec2::new(x, y), layout), format, Vec2::ZERO);
            }
            ReadPixels(x, y, width, height, format, kind) => {
                let layout = Layout::new([width, height], format, kind, pack)?;
                ensure!(format != COLOR_INDEX || self.state.is_indexed, INVALID_OPERATION);
                self.work.push(Work::Read(IVec2::new(x, y), layout));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn place_raster(&mut self, position: Vec4) {
        let clip = self.state.to_clip(position);
        let is_inside = clip.truncate().abs().max_element() <= clip.w;
        self.raster.position =
            is_inside.then(|| self.state.to_window(clip).extend(clip.z / clip.w));
        self.raster.colour = match self.state.is_indexed {
            true => Vec4::splat(self.current.index / 255.0).with_w(1.0),
            false => self.current.colour,
        };
    }

    fn paste(&mut self, source: Source, format: Enum, origin: Vec2) {
        let Some(position) = self.raster.position.filter(|_| !self.selection.is_on) else { return };
        let mask = |call: &Call| if let StencilMask(mask) = *call { Some(mask) } else { None };
        let looks_up = format == COLOR_INDEX && !self.state.is_indexed;
        self.write(Work::Paste(Paste {
            source,
            format,
            // A position meant to be whole may come out of the matrices a little short.
            at: (position.truncate() - origin + 1e-3).floor().as_ivec2(),
            depth: position.z,
            ink: self.raster.colour,
            palette: looks_up.then(|| self.palette.clone()),
            alpha_test: self.state.alpha_test_in_force(),
            stencil_mask: self.kept.iter().find_map(mask).unwrap_or(!0),
        }));
        self.restate();
    }
}
