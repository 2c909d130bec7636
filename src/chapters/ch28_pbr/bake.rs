//! A texture that is costly to fill. It is kept until what it depends on changes, and filled a
//! tile at a time, so that the window stays alive.

use std::rc::Rc;

use anyhow::{Context, Result};
use glam::{UVec2, Vec4};

use crate::gl::{Framebuffer, Region, Texture};
use crate::lesson::{Frame, Param, Setup};

/// The work in one piece, in texture lookups: some tenths of a second in software.
const PIECE: u32 = 4_000_000;

#[derive(Default)]
pub struct Baked {
    texture: Option<Rc<Texture>>,
    /// The numbers that the texture depends on.
    order: Vec<f64>,
    /// Counts the textures so far, for the order of one that is made from this one.
    pub revision: u32,
    pieces_done: usize,
}

impl Baked {
    /// Starts afresh if the program, one of the parameters or one of the `other` numbers has
    /// changed. Returns whether it has.
    pub fn order(
        &mut self,
        frame: &Frame,
        setup: &Setup,
        params: &[&Param],
        other: &[f64],
        allocate: impl FnOnce() -> Result<Texture>,
    ) -> Result<bool> {
        let mut order = vec![frame.program(setup)?.serial as f64];
        order.extend(params.iter().map(|param| frame.settings.value(param)));
        order.extend(other);
        if order == self.order {
            return Ok(false);
        }
        *self = Self { revision: self.revision + 1, ..Self::default() };
        let texture = Rc::new(allocate()?);
        // A view may show the texture before it is finished.
        for level in 0..texture.levels() {
            attach(frame, &texture, level)?.clear_colour(Vec4::W);
        }
        (self.texture, self.order) = (Some(texture), order);
        Ok(true)
    }

    pub fn texture(&self) -> Result<&Rc<Texture>> {
        self.texture.as_ref().context("a map is used before it is ordered")
    }

    /// Goes on drawing into all six faces of a cube map, with one of the `setups` for each level.
    /// A texel costs so many `lookups`. `finish` follows the last tile. Returns whether it is full.
    pub fn fill(
        &mut self,
        frame: &Frame,
        task: &'static str,
        setups: &[Setup],
        lookups: u32,
        finish: impl Fn(&Texture) -> Result<()>,
    ) -> Result<bool> {
        let cube = self.texture()?.clone();
        let side = (PIECE / (6 * lookups)).isqrt().next_multiple_of(4).max(4);
        let pieces: Vec<(u32, Region)> = (0..setups.len() as u32)
            .flat_map(|level| tiles(cube.level_size(level).x, side).map(move |tile| (level, tile)))
            .collect();
        while let Some(&(level, tile)) = pieces.get(self.pieces_done) {
            let setup = &setups[level as usize];
            frame.pass(setup.stages.name, &attach(frame, &cube, level)?, || {
                let _tile = frame.gl.with_scissor(tile);
                frame.use_program(setup)?;
                frame.draw_screen();
                Ok(())
            })?;
            if self.pieces_done + 1 == pieces.len() {
                finish(&cube)?;
            }
            self.pieces_done += 1;
            if frame.must_pause(task, self.pieces_done as f32 / pieces.len() as f32) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A framebuffer of one level, with all its faces.
pub fn attach(frame: &Frame, texture: &Rc<Texture>, level: u32) -> Result<Framebuffer> {
    Framebuffer::attaching(frame.gl, "baked map", std::slice::from_ref(texture), None, level)
}

/// Squares of this `side` that cover a face.
fn tiles(face: u32, side: u32) -> impl Iterator<Item = Region> {
    let count = face.div_ceil(side);
    (0..count * count).map(move |i| Region {
        at: side * UVec2::new(i % count, i / count),
        size: UVec2::splat(side),
    })
}
