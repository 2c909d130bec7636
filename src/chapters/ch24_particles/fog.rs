//! The steam's shadow: beside a light's shadow map, a texture of the share of its light that gets
//! through the steam. See `fog.glsl`.

use std::rc::Rc;

use anyhow::Result;
use glam::Vec4;

use crate::gl::{self, Framebuffer, Texture};
use crate::lesson::{Cache, DebugTexture, DisplayMode, Frame, Kept, SceneState, View};

pub static FOG: View = View::new("fog", "The share of the main light that gets through the steam");

/// The texture units of the first two lights' fog maps.
pub const UNITS: [u32; 2] = [10, 11];

pub struct FogMap {
    /// The fog's colour texture, attached together with this shadow map's depth texture.
    target: Cache<Rc<Texture>, Framebuffer>,
    shows: Cache<SceneState>,
}

impl Default for FogMap {
    fn default() -> Self {
        Self { target: Cache::default(), shows: Cache::new(Kept::AllPasses) }
    }
}

impl FogMap {
    /// The pass that follows a light's shadow pass. `draw` draws the steam as the light sees it,
    /// and the shadow map's depths hide the particles that are behind a surface.
    pub fn render(
        &mut self,
        frame: &Frame,
        casters: SceneState,
        depths: &Rc<Texture>,
        draw: impl FnOnce() -> Result<()>,
    ) -> Result<&Rc<Texture>> {
        let target = self.target.get(frame, depths.clone(), || {
            self.shows.clear();
            // A particle takes away too little light for 8 bits to notice.
            let fog = Texture::storage_2d(frame.gl, "fog", gl::R32F, depths.size(), 1)?;
            Framebuffer::attaching(frame.gl, "fog", &[Rc::new(fog)], Some(depths), 0)
        })?;
        self.shows.get(frame, casters, || {
            frame.pass("fog", target, || {
                target.clear_colour(Vec4::ONE);
                draw()
            })
        })?;
        target.colour()
    }
}

pub fn publish(frame: &Frame, fog: &Rc<Texture>) -> Result<()> {
    let greys = DisplayMode::Grey { black: 0.7, white: 1.0 };
    frame.publish(&FOG, || Ok(DebugTexture::new(fog, greys)))
}
