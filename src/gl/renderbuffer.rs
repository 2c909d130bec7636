//! Renderbuffers: attachments that can be drawn into and copied from, but never sampled.

use std::num::NonZeroU32;

use anyhow::Result;
use glam::UVec2;

use super::calls::{by_address, through_glow};
use super::object::{Kind, Object};
use super::{Enum, Framebuffer, Gl};

type Renderbuffer = Object<glow::NativeRenderbuffer>;

through_glow! {
    glDeleteRenderbuffers = delete_renderbuffer(renderbuffer: &Renderbuffer);
}

by_address! {
    glCreateRenderbuffers = create_renderbuffers(count: u32 => i32, names: &mut i32 => *mut i32);
    glNamedRenderbufferStorage = named_renderbuffer_storage(
        renderbuffer: &Renderbuffer => u32, format: Enum => u32, width: u32 => i32, height: u32 => i32);
    glNamedFramebufferRenderbuffer = named_framebuffer_renderbuffer(
        framebuffer: &Object<glow::NativeFramebuffer> => u32, attachment: Enum => u32,
        target: Enum => u32, renderbuffer: &Renderbuffer => u32);
}

impl Kind for glow::NativeRenderbuffer {
    const IDENTIFIER: Enum = super::RENDERBUFFER;

    fn number(self) -> u32 {
        self.0.get()
    }

    fn delete(object: &Renderbuffer) {
        object.gl.delete_renderbuffer(object);
    }
}

/// A framebuffer with a renderbuffer for colour and one for depth.
pub struct Renderbuffers {
    /// It has no textures, so a pass into it must enable the depth test itself.
    pub framebuffer: Framebuffer,
    _attachments: [Renderbuffer; 2],
}

impl Renderbuffers {
    /// `glNamedRenderbufferStorage` and `glNamedFramebufferRenderbuffer` for each.
    pub fn new(gl: &Gl, label: &str, size: UVec2, colour: Enum, depth: Enum) -> Result<Self> {
        let framebuffer = Framebuffer { size, ..Framebuffer::create(gl, label)? };
        let object = &framebuffer.object;
        let attach = |role: &str, attachment: Enum, format: Enum| -> Result<Renderbuffer> {
            let mut name = 0;
            gl.create_renderbuffers(1, &mut name);
            let created = NonZeroU32::new(name.cast_unsigned())
                .map(glow::NativeRenderbuffer)
                .ok_or_else(|| "the driver gave it no name".to_owned());
            let buffer = Object::new(gl, &format!("{label} {role}"), created)?;
            gl.named_renderbuffer_storage(&buffer, format, size.x, size.y);
            gl.check().map_err(|error| error.context(format!("cannot allocate {label}")))?;
            gl.named_framebuffer_renderbuffer(object, attachment, super::RENDERBUFFER, &buffer);
            Ok(buffer)
        };
        let attachments = [
            attach("colour", super::COLOR_ATTACHMENT0, colour)?,
            attach("depth", super::DEPTH_ATTACHMENT, depth)?,
        ];
        Ok(Self { framebuffer: framebuffer.check_status()?, _attachments: attachments })
    }
}
