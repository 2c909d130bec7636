//! Whole lessons, drawn by the renderer that the window and `--capture` use.

use anyhow::{Context, Result};
use glam::UVec2;

use super::Image;
use crate::app::Shot;
use crate::app::renderer::Renderer;
use crate::files::sources::Sources;
use crate::gl::{self, Enum};
use crate::lesson::DebugTexture;

/// It keeps a lesson and its programs for as long as the shots stay with that lesson.
pub struct Capturer {
    renderer: Renderer,
    size: UVec2,
}

impl Capturer {
    /// Draws into floats, which keep a NaN and what 8 bits would round.
    pub fn floats(width: u32, height: u32) -> Self {
        Self::new(gl::RGBA32F, UVec2::new(width, height))
    }

    /// Draws into 8 bits a channel, as a user sees it.
    pub fn bytes(width: u32, height: u32) -> Self {
        Self::new(gl::RGBA8, UVec2::new(width, height))
    }

    fn new(format: Enum, size: UVec2) -> Self {
        let mut renderer = Renderer::new(&super::gl(), &Sources::shaders([]));
        renderer.format = format;
        Self { renderer, size }
    }

    /// The final picture, or with `--view` that buffer's own numbers at its own size.
    pub fn show(&mut self, flags: &str) -> Result<Image> {
        self.show_shot(&super::shot(flags))
    }

    pub fn show_shot(&mut self, shot: &Shot) -> Result<Image> {
        Image::read(&self.debug_texture(shot)?.texture, 0)
    }

    /// The buffer behind the shot's view. The next shot may draw over it.
    pub fn debug_texture(&mut self, shot: &Shot) -> Result<DebugTexture> {
        let picture_only = Shot::new(shot.settings.clone());
        self.renderer.render_with(&picture_only, self.size, &[shot.view])?;
        let debug_texture =
            self.renderer.running().and_then(|running| running.debug_texture(shot.view));
        debug_texture
            .cloned()
            .with_context(|| format!("the view {} is not published", shot.view.name))
    }
}
