//! A texture that is costly to fill. It is kept until what it depends on changes, and filled a
//! tile at a time, so that the window stays responsive.

use std::rc::Rc;

use anyhow::{Context, Result};
use glam::{UVec2, Vec4};

use crate::chapters::ch26_cubemap::white_room::cube_texture;
use crate::gl::{Enum, Framebuffer, Region, Texture};
use crate::lesson::{Cache, Frame, Setup};

/// How many texture lookups one tile may cost: some tenths of a second in software.
const LOOKUPS_PER_TILE: u32 = 4_000_000;

/// A texture that depends on some inputs, with how many of its tiles are filled.
#[derive(Default)]
pub struct Baked<Inputs: PartialEq>(Cache<Inputs, (Rc<Texture>, usize)>);

impl<Inputs: PartialEq> Baked<Inputs> {
    /// Starts afresh with a new texture if the inputs or a shader have changed.
    pub fn allocate(
        &mut self,
        frame: &Frame,
        inputs: Inputs,
        new_texture: impl FnOnce() -> Result<Rc<Texture>>,
    ) -> Result<()> {
        self.0.get(frame, inputs, || Ok((new_texture()?, 0))).map(drop)
    }

    /// For the inputs of a texture that is made from this one.
    pub fn revision(&self) -> u64 {
        self.0.revision()
    }

    pub fn texture(&self) -> Result<&Rc<Texture>> {
        self.0.value().map(|(texture, _)| texture).context("a map is used before it is made")
    }

    /// Goes on drawing into all six faces of a cube map, with one of the `setups` for each level.
    /// A texel costs `lookups`, and `finish` runs after the last tile. Returns whether it is full.
    pub fn fill(
        &mut self,
        frame: &Frame,
        task: &'static str,
        setups: &[Setup],
        lookups: u32,
        finish: impl Fn(&Texture) -> Result<()>,
    ) -> Result<bool> {
        let cube = self.texture()?.clone();
        let side = (LOOKUPS_PER_TILE / (6 * lookups)).isqrt().next_multiple_of(4).max(4);
        let pieces: Vec<(u32, Region)> = (0..setups.len() as u32)
            .flat_map(|level| tiles(cube.level_size(level).x, side).map(move |tile| (level, tile)))
            .collect();
        let mut is_paused = false;
        self.0.add_to(frame, |(_, done)| {
            while let Some(&(level, tile)) = pieces.get(*done).filter(|_| !is_paused) {
                let setup = &setups[level as usize];
                frame.pass(setup.stages().name, &attach(frame, &cube, level)?, || {
                    let _tile = frame.gl.with_scissor(tile);
                    frame.use_program(setup)?;
                    frame.draw_screen();
                    Ok(())
                })?;
                *done += 1;
                if *done == pieces.len() {
                    finish(&cube)?;
                }
                is_paused = frame.must_pause(task, *done as f32 / pieces.len() as f32);
            }
            Ok(())
        })?;
        Ok(!is_paused)
    }
}

/// A black cube map. A view may show it before it is filled.
pub fn black_cube(
    frame: &Frame,
    label: &str,
    format: Enum,
    side: u32,
    levels: u32,
) -> Result<Rc<Texture>> {
    let cube = Rc::new(cube_texture(frame.gl, label, format, side, levels)?);
    for level in 0..levels {
        attach(frame, &cube, level)?.clear_colour(Vec4::W);
    }
    Ok(cube)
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
