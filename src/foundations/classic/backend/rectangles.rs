//! All that a textured quad does: bitmaps, images, accumulation, and the passes of colour indices.
//!
//! These change the driver's state as they need. A command that restores it follows each.

use anyhow::Result;
use glam::{IVec2, UVec2, UVec3, Vec4};

use crate::foundations::classic::machine::*;
use crate::gl::legacy::*;
use crate::gl::{Framebuffer, Gl, Texture};
use crate::lesson::{Frame, Setup, Stages};

pub static PIXELS: Stages = Stages::new("pixels", &["classic/pixels.vert", "classic/pixels.frag"]);

/// A texture of floats that is read texel by texel.
pub fn float_texture(gl: &Gl, label: &str, size: UVec2, texels: &[Vec4]) -> Result<Texture> {
    let texture = Texture::storage_2d(gl, label, RGBA32F, size, 1)?;
    texture.parameter(TEXTURE_MIN_FILTER, NEAREST);
    texture.sub_image(0, UVec3::ZERO, size, texels);
    Ok(texture)
}

pub fn read(window: &Window, at: IVec2, PixelLayout { size, format, .. }: PixelLayout) -> Picture {
    let (format, scale) = match format {
        STENCIL_INDEX => (format, 1.0 / 255.0),
        DEPTH_COMPONENT => (format, 1.0),
        _ => (RGBA, 1.0),
    };
    let pixels = window.read_pixels(at, size, format);
    Picture { size, pixels: pixels.into_iter().map(|pixel| scale * pixel).collect() }
}

pub fn draw_pixels(
    frame: &Frame,
    window: &Window,
    state: &State,
    rect: &PixelRect,
    mut picture: Picture,
) -> Result<()> {
    if picture.pixels.is_empty() {
        return Ok(());
    }
    if rect.format == COLOR_INDEX && !state.is_indexed {
        state.palette.look_up(&mut picture);
    }
    let image = float_texture(frame.gl, "image", picture.size, &picture.pixels)?;
    let (from, to) = (rect.at.as_vec2(), rect.at.as_vec2() + picture.size.as_vec2());
    let mut setup = copying(frame);
    setup.uniform("target", Vec4::new(from.x, from.y, to.x, to.y) / window.side() as f32);
    setup.uniform("depth", rect.depth);
    window.framebuffer.bind();
    if rect.format == STENCIL_INDEX {
        return write_stencil(frame, setup, &image, state.stencil_mask);
    }
    if [BITMAP, DEPTH_COMPONENT].contains(&rect.format) {
        setup.uniform("scale", Vec4::ZERO).uniform("bias", state.raster_colour);
    }
    let (alpha_passes, alpha_reference) = state.alpha_test_in_force();
    setup
        .uniform("isBitmap", rect.format == BITMAP)
        .uniform("isDepth", rect.format == DEPTH_COMPONENT)
        .uniform("alphaPasses", alpha_passes)
        .uniform("alphaReference", alpha_reference);
    // Pixels go through the fragment tests, but are neither culled nor cut by the clip planes.
    let spared = [BLEND, DEPTH_TEST, SCISSOR_TEST, STENCIL_TEST, COLOR_LOGIC_OP];
    frame.gl.forward_all(switched_off(&spared));
    copy(frame, &setup, &image)
}

pub fn accumulation_buffer(gl: &Gl, window: &Window) -> Result<Framebuffer> {
    let size = window.framebuffer.size();
    let sums = Framebuffer::new(gl, "accumulation", size, 1, Some(RGBA32F), None)?;
    // A clear would obey the program's scissor and masks.
    let zeros = vec![Vec4::ZERO; size.element_product() as usize];
    sums.colour()?.sub_image(0, UVec3::ZERO, size, &zeros);
    Ok(sums)
}

/// `glAccum`, by blending into floats.
pub fn accumulate(
    frame: &Frame,
    window: &Window,
    read_buffer: ColourBuffer,
    sums: &Framebuffer,
    operation: Enum,
    value: f32,
) -> Result<()> {
    let (colours, window) = (window.texture(read_buffer), &window.framebuffer);
    let (from, to, scale, factors) = match operation {
        LOAD => (colours, sums, value, (ONE, ZERO)),
        ACCUM => (colours, sums, value, (ONE, ONE)),
        ADD => (colours, sums, 0.0, (ONE, ONE)),
        MULT => (colours, sums, 0.0, (ZERO, SRC_COLOR)),
        _ => (sums.colour()?, window, value, (ONE, ZERO)),
    };
    let mut setup = copying(frame);
    setup.uniform("scale", Vec4::splat(scale)).uniform("bias", Vec4::splat(value - scale));
    frame.gl.forward_all(switched_off(&[SCISSOR_TEST]));
    frame.gl.forward_all((operation != RETURN).then_some(ColorMask(true, true, true, true)));
    to.bind();
    let _blending = frame.gl.with_blending(factors.0, factors.1);
    copy(frame, &setup, from)?;
    window.bind();
    Ok(())
}

/// `glIndexMask`: no mask of the core profile is finer than a channel. So the `protected` bits
/// are wiped after the drawing, and then taken from a copy made `before` it.
pub fn restore_bits(frame: &Frame, before: &Texture, protected: u8) -> Result<()> {
    frame.gl.forward_all(switched_off(&[]).chain([Enable(COLOR_LOGIC_OP), LogicOp(AND)]));
    let others = Vec4::splat(f32::from(!protected) / 255.0);
    copy(frame, copying(frame).uniform("scale", Vec4::ZERO).uniform("bias", others), before)?;
    frame.gl.forward(&LogicOp(OR));
    copy(frame, copying(frame).uniform("keptBits", i32::from(protected)), before)
}

/// Moves the indices to the auxiliary buffer, and puts their colours in the front one.
pub fn apply_palette(frame: &Frame, window: &Window, palette: &Palette) -> Result<()> {
    let colours: Vec<Vec4> = (0..256).map(|index| palette.colour(index)).collect();
    let palette = float_texture(frame.gl, "palette", UVec2::new(256, 1), &colours)?;
    // A pass may not read a texture of the framebuffer that it draws into.
    let indices = window.texture(ColourBuffer::Front).copy_of(0, 0)?;
    window.copy(ColourBuffer::Front, ColourBuffer::Auxiliary);
    window.draw_buffers(&[ColourBuffer::Front]);
    palette.bind_unit(2);
    copy(frame, copying(frame).uniform("looksUp", true), &indices)
}

/// A shader cannot write stencil values. So the rectangle is zeroed, and then each bit is set by a
/// draw that discards the pixels which lack it.
fn write_stencil(frame: &Frame, mut setup: Setup, image: &Texture, mask: u32) -> Result<()> {
    frame.gl.forward_all(switched_off(&[SCISSOR_TEST]).chain([Enable(STENCIL_TEST)]));
    frame.gl.forward_all([ColorMask(false, false, false, false), StencilOp(KEEP, KEEP, REPLACE)]);
    frame.gl.forward(&StencilFunc(ALWAYS, 0, !0));
    copy(frame, &setup, image)?;
    for bit in (0..8).map(|place| 1_i32 << place) {
        frame.gl.forward_all([StencilFunc(ALWAYS, bit, !0), StencilMask(bit as u32 & mask)]);
        copy(frame, setup.uniform("isBitmap", true).uniform("keptBits", bit), image)?;
    }
    Ok(())
}

/// The program of pixels, set to copy a whole texture over the whole viewport.
pub fn copying(frame: &Frame) -> Setup {
    let mut setup = frame.setup(&PIXELS);
    setup.uniform("target", Vec4::new(0.0, 0.0, 1.0, 1.0)).uniform("depth", 0.0);
    setup.uniform("scale", Vec4::ONE).uniform("bias", Vec4::ZERO).uniform("steps", 0.0);
    setup.uniform("isBitmap", false).uniform("isDepth", false).uniform("looksUp", false);
    setup.uniform("keptBits", 0xFF).uniform("alphaPasses", NO_ALPHA_TEST.0);
    setup
}

pub fn copy(frame: &Frame, setup: &Setup, texture: &Texture) -> Result<()> {
    texture.parameter(TEXTURE_MAG_FILTER, NEAREST);
    texture.bind_unit(0);
    frame.use_program(setup)?;
    frame.no_attributes().draw_arrays(TRIANGLE_STRIP, 4);
    Ok(())
}
