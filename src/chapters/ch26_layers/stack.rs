//! Framebuffers of array textures, and the one picture that is made of a stack of layers.

use std::rc::Rc;

use anyhow::Result;
use glam::{UVec2, UVec3};

use super::stereo;
use crate::chapters::ch25_lens::accumulation::for_each_pixel;
use crate::gl::{self, Framebuffer, Texture};
use crate::lesson::{Cache, Frame, Stages};

pub static AVERAGE: Stages = Stages::new("average", &["ch26_layers/average.comp"]);

/// A framebuffer that is made when it is first needed, and again when its extent changes.
#[derive(Default)]
pub struct Stack(Cache<UVec3, Framebuffer>);

impl Stack {
    /// Colour and depth of this width, height and number of layers. Both are attached whole.
    #[doc(alias = "ConstructMirrorFBO")]
    pub fn fit(&mut self, frame: &Frame, label: &str, extent: UVec3) -> Result<&Framebuffer> {
        let array = |role: &str, format| {
            let label = format!("{label} {role}");
            Texture::storage(frame.gl, &label, gl::TEXTURE_2D_ARRAY, format, extent, 1).map(Rc::new)
        };
        let allocate = || {
            let (colour, depth) =
                (array("colour", gl::RGBA32F)?, array("depth", gl::DEPTH_COMPONENT32F)?);
            Framebuffer::attaching(frame.gl, label, &[colour], Some(&depth), 0)
        };
        Ok(self.0.get(frame, extent, allocate)?)
    }

    pub fn get(&self) -> Option<&Framebuffer> {
        self.0.value()
    }
}

/// Where the layers are averaged.
#[derive(Default)]
pub struct Average(Cache<UVec2, Framebuffer>);

impl Average {
    /// The pass that puts the layers' mean, or their anaglyph, into the frame's target.
    #[doc(alias = "AccumBufAverage")]
    pub fn resolve(&mut self, frame: &Frame, layers: &Framebuffer) -> Result<()> {
        let (gl, size) = (frame.gl, layers.size());
        let new = || Framebuffer::new(gl, "accumulator", size, 1, Some(gl::RGBA32F), None);
        let mean = self.0.get(frame, size, new)?;
        frame.step("average", || {
            let mut setup = frame.setup(&AVERAGE);
            stereo::prepare(frame.settings, &mut setup);
            frame.use_program(&setup)?;
            mean.colour()?.bind_image(0, 0, gl::WRITE_ONLY);
            layers.colour()?.bind_image(1, 0, gl::READ_ONLY);
            for_each_pixel(gl, size)?;
            mean.blit(frame.target, gl::COLOR_BUFFER_BIT);
            // A blit reads the first layer.
            layers.blit(frame.target, gl::DEPTH_BUFFER_BIT);
            Ok(())
        })
    }
}
