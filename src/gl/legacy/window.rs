//! An old program's window as a framebuffer object: each of its colour buffers is an attachment.

use std::ffi::c_void;
use std::rc::Rc;

use anyhow::Result;
use glam::{IVec2, UVec2, Vec4};

use super::names::*;
use crate::gl::{Framebuffer, Gl, Texture, calls};

calls::by_address! {
    glReadnPixels = read_n_pixels(
        x: i32 => i32, y: i32 => i32, width: u32 => i32, height: u32 => i32, format: Enum => u32,
        kind: Enum => u32, size: u32 => i32, pixels: &mut [u8] => *mut c_void);
}

#[derive(Clone, Copy, PartialEq)]
pub enum ColourBuffer {
    Front,
    Back,
    Auxiliary,
}

impl ColourBuffer {
    const ALL: [Self; 3] = [Self::Front, Self::Back, Self::Auxiliary];

    /// The buffers that an old name stands for, or else the error. There is no right eye.
    pub fn named(name: Enum) -> Result<&'static [Self], Enum> {
        match name {
            NONE => Ok(&[]),
            FRONT | FRONT_LEFT => Ok(&[Self::Front]),
            BACK | BACK_LEFT => Ok(&[Self::Back]),
            FRONT_AND_BACK | LEFT => Ok(&[Self::Front, Self::Back]),
            AUX0 => Ok(&[Self::Auxiliary]),
            RIGHT | FRONT_RIGHT | BACK_RIGHT => Err(INVALID_OPERATION),
            _ => Err(INVALID_ENUM),
        }
    }

    pub fn attachment(self) -> Enum {
        [COLOR_ATTACHMENT0, COLOR_ATTACHMENT1, COLOR_ATTACHMENT2][self as usize]
    }
}

pub struct Window {
    pub framebuffer: Framebuffer,
}

impl Window {
    pub fn new(gl: &Gl, side: u32) -> Result<Self> {
        let texture = |label, format| {
            Texture::storage_2d(gl, label, format, UVec2::splat(side), 1).map(Rc::new)
        };
        let colours =
            [texture("front", RGBA8)?, texture("back", RGBA8)?, texture("auxiliary", RGBA8)?];
        let depth = texture("depth and stencil", DEPTH24_STENCIL8)?;
        Ok(Self { framebuffer: Framebuffer::attaching(gl, "window", &colours, Some(&depth), 0)? })
    }

    pub fn side(&self) -> u32 {
        self.framebuffer.size.x
    }

    fn gl(&self) -> &Gl {
        &self.framebuffer.object.gl
    }

    /// Binds the window and empties all its buffers. Drawing and reading then go to the front.
    pub fn open(&self) {
        self.framebuffer.bind();
        self.draw_buffers(&ColourBuffer::ALL);
        self.gl().forward(&super::Clear(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT, STENCIL_BUFFER_BIT]));
        self.draw_buffers(&[ColourBuffer::Front]);
        self.read_buffer(ColourBuffer::Front);
    }

    pub fn texture(&self, buffer: ColourBuffer) -> &Rc<Texture> {
        &self.framebuffer.colours[buffer as usize]
    }

    /// `glNamedFramebufferDrawBuffers`.
    pub fn draw_buffers(&self, buffers: &[ColourBuffer]) {
        let attachments: Vec<Enum> = buffers.iter().map(|buffer| buffer.attachment()).collect();
        self.framebuffer.draw_buffers(if buffers.is_empty() { &[NONE] } else { &attachments });
    }

    /// `glNamedFramebufferReadBuffer`.
    pub fn read_buffer(&self, buffer: ColourBuffer) {
        self.gl().named_framebuffer_read_buffer(&self.framebuffer.object, buffer.attachment());
    }

    /// `glCopyImageSubData` of one whole buffer into another.
    pub fn copy(&self, from: ColourBuffer, to: ColourBuffer) {
        let ([from, to], size) =
            ([from, to].map(|buffer| &self.texture(buffer).object), self.framebuffer.size);
        self.gl().copy_image_sub_data(
            from, TEXTURE_2D, 0, 0, 0, 0, to, TEXTURE_2D, 0, 0, 0, 0, size.x, size.y, 1,
        );
    }

    /// `glReadnPixels` as floats, bottom row first. The format is `RGBA`, or else `DEPTH_COMPONENT`
    /// or `STENCIL_INDEX`, whose value comes in all four channels.
    pub fn read_pixels(&self, at: IVec2, size: UVec2, format: Enum) -> Vec<Vec4> {
        let (gl, channels) = (self.gl(), if format == RGBA { 4 } else { 1 });
        let mut floats = vec![0.0_f32; channels * size.x as usize * size.y as usize];
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut floats);
        gl.bind_framebuffer(FRAMEBUFFER, Some(&self.framebuffer.object));
        gl.read_n_pixels(at.x, at.y, size.x, size.y, format, FLOAT, bytes.len() as u32, bytes);
        let pixel = |floats: &[f32]| std::array::from_fn(|i| floats[i % channels]).into();
        floats.chunks(channels).map(pixel).collect()
    }
}
