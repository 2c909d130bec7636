//! Framebuffer objects: the textures that a pass draws into.

use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glam::{UVec2, Vec4};

use super::calls::Several;
use super::object::Object;
use super::{Enum, Gl, Region, Texture};

pub struct Framebuffer {
    pub(super) object: Object<glow::NativeFramebuffer>,
    pub(super) colours: Vec<Rc<Texture>>,
    pub(super) depth: Option<Rc<Texture>>,
    pub(super) size: UVec2,
}

/// OpenGL 4.5 promises eight.
const COLOUR_ATTACHMENTS: [Enum; 8] = [
    super::COLOR_ATTACHMENT0,
    super::COLOR_ATTACHMENT1,
    super::COLOR_ATTACHMENT2,
    super::COLOR_ATTACHMENT3,
    super::COLOR_ATTACHMENT4,
    super::COLOR_ATTACHMENT5,
    super::COLOR_ATTACHMENT6,
    super::COLOR_ATTACHMENT7,
];

impl Framebuffer {
    /// A framebuffer with new textures of the given formats, and `samples` samples per pixel.
    pub fn new(
        gl: &Gl,
        label: &str,
        size: UVec2,
        samples: u32,
        colour: Option<Enum>,
        depth: Option<Enum>,
    ) -> Result<Self> {
        let texture = |role: &str, format: Option<Enum>| {
            let make = |format: Enum| {
                Texture::multisample(gl, &format!("{label} {role}"), format, size, samples)
            };
            format.map(|format| make(format).map(Rc::new)).transpose()
        };
        let (colour, depth) = (texture("colour", colour)?, texture("depth", depth)?);
        Self::attaching(gl, label, colour.as_slice(), depth.as_ref(), 0)
    }

    /// A framebuffer of one level of each texture. Fragment output i goes to `colours[i]`.
    pub fn attaching(
        gl: &Gl,
        label: &str,
        colours: &[Rc<Texture>],
        depth: Option<&Rc<Texture>>,
        level: u32,
    ) -> Result<Self> {
        let attachments =
            COLOUR_ATTACHMENTS.get(..colours.len()).context("too many colour attachments")?;
        let mut framebuffer = Self::create(gl, label)?;
        for (&attachment, texture) in attachments.iter().zip(colours) {
            framebuffer.attach_texture(attachment, texture.clone(), level);
        }
        if let Some(texture) = depth {
            let has_stencil = texture.format.name.ends_with("STENCIL8");
            let attachment =
                if has_stencil { super::DEPTH_STENCIL_ATTACHMENT } else { super::DEPTH_ATTACHMENT };
            framebuffer.attach_texture(attachment, texture.clone(), level);
        }
        framebuffer.draw_buffers(attachments);
        framebuffer.check_status()
    }

    /// `glCreateFramebuffers`. It has no attachments yet.
    pub fn create(gl: &Gl, label: &str) -> Result<Self> {
        let object = Object::new(gl, label, gl.create_named_framebuffer())?;
        Ok(Self { object, colours: Vec::new(), depth: None, size: UVec2::ZERO })
    }

    /// `glNamedFramebufferTexture`; colours are attached in their order. An array or a cube map is
    /// attached whole, and `gl_Layer` picks the layer.
    pub fn attach_texture(&mut self, attachment: Enum, texture: Rc<Texture>, level: u32) {
        self.object.gl.named_framebuffer_texture(&self.object, attachment, &texture.object, level);
        self.size = texture.level_size(level);
        match COLOUR_ATTACHMENTS.contains(&attachment) {
            true => self.colours.push(texture),
            false => self.depth = Some(texture),
        }
    }

    /// `glNamedFramebufferDrawBuffers`: where the fragment shader's outputs go. With no attachments,
    /// `glNamedFramebufferDrawBuffer` and `glNamedFramebufferReadBuffer` of `GL_NONE`.
    pub fn draw_buffers(&self, attachments: &[Enum]) {
        let (gl, object) = (&self.object.gl, &self.object);
        if attachments.is_empty() {
            gl.named_framebuffer_draw_buffer(object, super::NONE);
            gl.named_framebuffer_read_buffer(object, super::NONE);
        } else {
            gl.named_framebuffer_draw_buffers(object, &Several::list(attachments));
        }
    }

    /// `glCheckNamedFramebufferStatus`: fails unless the driver can draw into the attachments.
    pub fn check_status(self) -> Result<Self> {
        let Object { gl, label, .. } = &self.object;
        let status = gl.check_named_framebuffer_status(&self.object, super::DRAW_FRAMEBUFFER);
        ensure!(
            status == glow::FRAMEBUFFER_COMPLETE,
            "the driver cannot draw into {label}: its framebuffer is incomplete ({status:#06x})"
        );
        Ok(self)
    }

    pub fn size(&self) -> UVec2 {
        self.size
    }

    pub fn colour(&self) -> Result<&Rc<Texture>> {
        self.colours.first().with_context(|| format!("{} has no colour", self.object.label))
    }

    pub fn depth(&self) -> Result<&Rc<Texture>> {
        self.depth.as_ref().with_context(|| format!("{} has no depth", self.object.label))
    }

    /// `glBindFramebuffer` for drawing, and `glViewport` over all of it.
    pub fn bind(&self) {
        self.object.gl.bind_framebuffer(super::DRAW_FRAMEBUFFER, Some(&self.object));
        self.object.gl.viewport(0, 0, self.size.x, self.size.y);
    }

    /// `glClearBufferfv` of the first colour. Each of the clears leaves this framebuffer bound.
    pub fn clear_colour(&self, colour: Vec4) {
        self.clear_floats(0, colour);
    }

    /// `glClearBufferiv` of an attachment of signed integers.
    pub fn clear_ints(&self, index: u32, value: i32) {
        self.object.gl.clear_ints(&self.object, index, &[value; 4]);
    }

    /// `glClearBufferfv` of one colour attachment.
    pub fn clear_floats(&self, index: u32, colour: Vec4) {
        self.object.gl.clear_floats(Some(&self.object), super::COLOR, index, &colour.to_array());
    }

    /// `glClearBufferfv` of the depth, to the far plane.
    pub fn clear_depth(&self) {
        self.object.gl.clear_floats(Some(&self.object), super::DEPTH, 0, &[1.0]);
    }

    /// `glBlitNamedFramebuffer` to a framebuffer of the same size. Samples are resolved on the way.
    pub fn blit(&self, to: &Framebuffer, mask: Enum) {
        self.blit_columns(to, mask, self.size.x);
    }

    /// The same for only the first `width` columns.
    pub fn blit_columns(&self, to: &Framebuffer, mask: Enum, width: u32) {
        let (gl, from, to, h) = (&self.object.gl, &self.object, Some(&to.object), self.size.y);
        gl.blit_named_framebuffer(from, to, 0, 0, width, h, 0, 0, width, h, mask, super::NEAREST);
    }

    /// `glBlitNamedFramebuffer` of the colour to a part of the window, stretched if need be.
    pub fn blit_to_window(&self, Region { at, size }: Region) {
        let (gl, from, [w, h], end) =
            (&self.object.gl, &self.object, self.size.to_array(), at + size);
        let filter = if size == self.size { super::NEAREST } else { super::LINEAR };
        let mask = super::COLOR_BUFFER_BIT;
        gl.blit_named_framebuffer(from, None, 0, 0, w, h, at.x, at.y, end.x, end.y, mask, filter);
    }
}
