//! All that a textured quad does: bitmaps, images, accumulation, and the passes of colour indices.
//!
//! These change the driver's state as they need. The machine follows each with work that restores it.

use anyhow::Result;
use glam::{IVec2, UVec2, Vec4};

use super::{Painter, table};
use crate::foundations::classic::machine::*;
use crate::gl::legacy::*;
use crate::gl::{Framebuffer, Texture};
use crate::lesson::{Frame, Setup, Stages};

pub static PIXELS: Stages = Stages::new("pixels", &["classic/pixels.vert", "classic/pixels.frag"]);

impl Painter {
    pub(super) fn read(&self, at: IVec2, Layout { size, format, .. }: Layout) -> Picture {
        let (format, scale) = match format {
            STENCIL_INDEX => (format, 1.0 / 255.0),
            DEPTH_COMPONENT => (format, 1.0),
            _ => (RGBA, 1.0),
        };
        let pixels = self.window.read_pixels(at, size, format);
        Picture { size, pixels: pixels.into_iter().map(|pixel| scale * pixel).collect() }
    }

    pub(super) fn paste(&self, frame: &Frame, paste: &Paste) -> Result<()> {
        let mut picture = match paste.source {
            Source::Given(ref picture) => picture.clone(),
            Source::ReadBack(layout) => layout.unpack(&self.run.read)?,
            Source::Window(from, layout) => self.read(from, layout),
        };
        if picture.pixels.is_empty() {
            return Ok(());
        }
        if let Some(palette) = &paste.palette {
            palette.look_up(&mut picture);
        }
        let image = table(frame.gl, "image", picture.size, &picture.pixels)?;
        let (from, to) = (paste.at.as_vec2(), paste.at.as_vec2() + picture.size.as_vec2());
        let mut setup = copying(frame);
        setup.uniform("target", Vec4::new(from.x, from.y, to.x, to.y) / self.side() as f32);
        setup.uniform("depth", paste.depth);
        self.window.framebuffer.bind();
        if paste.format == STENCIL_INDEX {
            return write_stencil(frame, setup, &image, paste.stencil_mask);
        }
        if [BITMAP, DEPTH_COMPONENT].contains(&paste.format) {
            setup.uniform("scale", Vec4::ZERO).uniform("bias", paste.ink);
        }
        setup
            .uniform("isBitmap", paste.format == BITMAP)
            .uniform("isDepth", paste.format == DEPTH_COMPONENT)
            .uniform("alphaPasses", paste.alpha_test.0)
            .uniform("alphaReference", paste.alpha_test.1);
        // Pixels meet the tests of fragments, but are neither culled nor cut by the clip planes.
        make(frame, switched_off(&[BLEND, DEPTH_TEST, SCISSOR_TEST, STENCIL_TEST, COLOR_LOGIC_OP]));
        copy(frame, &setup, &image)
    }

    /// `glAccum`, by blending into floats.
    pub(super) fn accumulate(&mut self, frame: &Frame, operation: Enum, value: f32) -> Result<()> {
        let window = &self.window.framebuffer;
        let sums = match self.run.accumulation.take() {
            Some(sums) => sums,
            None => {
                let sums = Framebuffer::new(
                    frame.gl,
                    "accumulation",
                    window.size(),
                    1,
                    Some(RGBA32F),
                    None,
                )?;
                let zeros = vec![Vec4::ZERO; window.size().element_product() as usize];
                // A clear would obey the program's scissor and masks.
                sums.colour()?.sub_image(0, glam::UVec3::ZERO, window.size(), &zeros);
                sums
            }
        };
        let (sums, colours) =
            (&*self.run.accumulation.insert(sums), self.window.texture(self.run.read_buffer));
        let (from, to, scale, factors) = match operation {
            LOAD => (colours, sums, value, (ONE, ZERO)),
            ACCUM => (colours, sums, value, (ONE, ONE)),
            ADD => (colours, sums, 0.0, (ONE, ONE)),
            MULT => (colours, sums, 0.0, (ZERO, SRC_COLOR)),
            _ => (sums.colour()?, window, value, (ONE, ZERO)),
        };
        let mut setup = copying(frame);
        setup.uniform("scale", Vec4::splat(scale)).uniform("bias", Vec4::splat(value - scale));
        make(frame, switched_off(&[SCISSOR_TEST]));
        make(frame, (operation != RETURN).then_some(ColorMask(true, true, true, true)));
        to.bind();
        let _blending = frame.gl.with_blending(factors.0, factors.1);
        copy(frame, &setup, from)?;
        window.bind();
        Ok(())
    }

    /// `glIndexMask`: no mask of the core profile is finer than a channel. So the `protected` bits
    /// are wiped after the drawing, and then taken from a copy made `before` it.
    pub(super) fn restore_bits(
        &self,
        frame: &Frame,
        before: &Texture,
        protected: u8,
    ) -> Result<()> {
        self.window.framebuffer.bind();
        make(frame, switched_off(&[]).chain([Enable(COLOR_LOGIC_OP), LogicOp(AND)]));
        let others = Vec4::splat(f32::from(!protected) / 255.0);
        copy(frame, copying(frame).uniform("scale", Vec4::ZERO).uniform("bias", others), before)?;
        make(frame, [LogicOp(OR)]);
        copy(frame, copying(frame).uniform("keptBits", i32::from(protected)), before)
    }

    /// Moves the indices to the auxiliary buffer, and puts their colours in the front one.
    pub(super) fn apply_palette(&self, frame: &Frame, palette: &Palette) -> Result<()> {
        let colours: Vec<Vec4> = (0..256).map(|index| palette.colour(index)).collect();
        let palette = table(frame.gl, "palette", UVec2::new(256, 1), &colours)?;
        // A pass may not read a texture of the framebuffer that it draws into.
        let indices = self.window.texture(ColourBuffer::Front).copy_of(0, 0)?;
        self.window.copy(ColourBuffer::Front, ColourBuffer::Auxiliary);
        self.window.draw_buffers(&[ColourBuffer::Front]);
        palette.bind_unit(2);
        copy(frame, copying(frame).uniform("looksUp", true), &indices)
    }
}

/// A shader cannot write stencil values. So the rectangle is zeroed, and then each bit is set by a
/// draw that discards the pixels which lack it.
fn write_stencil(frame: &Frame, mut setup: Setup, image: &Texture, mask: u32) -> Result<()> {
    make(frame, switched_off(&[SCISSOR_TEST]).chain([Enable(STENCIL_TEST)]));
    make(frame, [ColorMask(false, false, false, false), StencilOp(KEEP, KEEP, REPLACE)]);
    make(frame, [StencilFunc(ALWAYS, 0, !0)]);
    copy(frame, &setup, image)?;
    for bit in (0..8).map(|place| 1_i32 << place) {
        make(frame, [StencilFunc(ALWAYS, bit, !0), StencilMask(bit as u32 & mask)]);
        copy(frame, setup.uniform("isBitmap", true).uniform("keptBits", bit), image)?;
    }
    Ok(())
}

fn make(frame: &Frame, calls: impl IntoIterator<Item = Call>) {
    calls.into_iter().for_each(|call| frame.gl.forward(&call));
}

/// The program of pixels, set to copy a whole texture over the whole viewport.
pub fn copying(frame: &Frame) -> Setup {
    let mut setup = frame.setup(&PIXELS);
    setup.uniform("target", Vec4::new(0.0, 0.0, 1.0, 1.0)).uniform("depth", 0.0);
    setup.uniform("scale", Vec4::ONE).uniform("bias", Vec4::ZERO).uniform("steps", 0.0);
    setup.uniform("isBitmap", false).uniform("isDepth", false).uniform("looksUp", false);
    setup.uniform("keptBits", 255).uniform("alphaPasses", 7);
    setup
}

pub fn copy(frame: &Frame, setup: &Setup, texture: &Texture) -> Result<()> {
    texture.parameter(TEXTURE_MAG_FILTER, NEAREST);
    texture.bind_unit(0);
    frame.use_program(setup)?;
    frame.no_attributes().draw_arrays(TRIANGLE_STRIP, 4);
    Ok(())
}
