//! The raster position, and the rectangles of pixels that are drawn at it or read back.

use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glam::{IVec2, Vec2, Vec3, Vec4};

use super::command::{Command, PixelRect, Source};
use super::context::Machine;
use super::pixels::{PIXEL_MAPS, PixelLayout};
use super::state::index_in;
use crate::gl::legacy::*;

impl Machine {
    pub(super) fn raster_call(&mut self, call: &Call) -> Result<bool> {
        let (pack, unpack) = (self.state.pack_alignment, self.state.unpack_alignment);
        match *call {
            PixelMapfv(map, size, ref values) => {
                let (channel, size) = (index_in(&PIXEL_MAPS, map)?, size as usize);
                ensure!(size.is_power_of_two() && size <= 256, INVALID_VALUE);
                let table = values.get(..size).context("the array is too short")?;
                Rc::make_mut(&mut self.state.palette).0[channel] = table.to_vec();
            }
            RasterPos2f(x, y) => self.set_raster_position(Vec4::new(x, y, 0.0, 1.0)),
            Bitmap(width, height, x0, y0, dx, dy, ref bits) => {
                let picture =
                    PixelLayout::new([width, height], COLOR_INDEX, BITMAP, unpack)?.unpack(bits)?;
                self.draw_pixels(Source::Given(picture), BITMAP, Vec2::new(x0, y0));
                if let Some(position) = &mut self.state.raster_position {
                    *position += Vec3::new(dx, dy, 0.0);
                }
            }
            DrawPixels(width, height, format, kind, ref data) => {
                let picture =
                    PixelLayout::new([width, height], format, kind, unpack)?.unpack(data)?;
                self.draw_pixels(Source::Given(picture), format, Vec2::ZERO);
            }
            DrawReadPixels(width, height, format, kind) => {
                let layout = PixelLayout::new([width, height], format, kind, unpack)?;
                self.draw_pixels(Source::ReadBack(layout), format, Vec2::ZERO);
            }
            CopyPixels(x, y, width, height, buffer) => {
                let formats = [RGBA, DEPTH_COMPONENT, STENCIL_INDEX];
                let format = formats[index_in(&[COLOR, DEPTH, STENCIL], buffer)?];
                let layout = PixelLayout::new([width, height], format, FLOAT, 4)?;
                self.draw_pixels(Source::Window(IVec2::new(x, y), layout), format, Vec2::ZERO);
            }
            ReadPixels(x, y, width, height, format, kind) => {
                let layout = PixelLayout::new([width, height], format, kind, pack)?;
                ensure!(format != COLOR_INDEX || self.state.is_indexed, INVALID_OPERATION);
                self.commands.push(Command::Read(IVec2::new(x, y), layout));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn set_raster_position(&mut self, position: Vec4) {
        let (clip, state) = (self.state.to_clip(position), &mut self.state);
        let is_inside = clip.truncate().abs().max_element() <= clip.w;
        state.raster_position = is_inside.then(|| state.to_window(clip).extend(clip.z / clip.w));
        state.raster_colour = match state.is_indexed {
            true => Vec4::splat(state.current.index / 255.0).with_w(1.0),
            false => state.current.colour,
        };
    }

    fn draw_pixels(&mut self, source: Source, format: Enum, origin: Vec2) {
        if let Some(position) = self.state.raster_position.filter(|_| !self.selection.is_on) {
            // A position meant to be whole may come out of the matrices a little short.
            let at = (position.truncate() - origin + 1e-3).floor().as_ivec2();
            let rect = PixelRect { source, format, at, depth: position.z };
            self.write(Command::DrawPixels(Rc::new(self.state.clone()), rect));
            self.restore_core_state();
        }
    }
}
