//! Views: a frame's intermediate buffers, by name.

use std::rc::Rc;

use anyhow::Result;

use super::Frame;
use crate::gl::Texture;

/// Something that `--view` can show. A lesson lists it in its outline, and the part that owns the
/// buffer hands it over with [`Frame::publish`].
#[derive(PartialEq)]
pub struct View {
    pub name: &'static str,
    pub help: &'static str,
}

impl View {
    pub const FINAL: Self = Self::new("final", "The finished picture");
    /// The host publishes this one, from the target's depth buffer.
    pub const DEPTH: Self = Self::new("depth", "The depth buffer: near is dark, far is light");
    /// The host publishes these two for a lesson whose outline has a `truth`.
    pub const TRUTH: Self =
        Self::new("truth", "The same scene ray traced, with none of OpenGL's approximations");
    pub const ERROR: Self =
        Self::new("error", "How far each pixel is from the truth, in levels of 255");

    pub const fn new(name: &'static str, help: &'static str) -> Self {
        Self { name, help }
    }
}

/// A published buffer. It is shown with all its layers and mip levels. It must not hold integers.
#[derive(Clone)]
pub struct DebugTexture {
    pub texture: Rc<Texture>,
    pub reading: DisplayMode,
}

/// What a buffer's numbers mean, which decides how they are coloured and printed.
///
/// In the buffers that describe surfaces, alpha is 0 where there is none.
#[derive(Clone, Copy, PartialEq)]
pub enum DisplayMode {
    /// Shown as it is.
    Colour,
    /// The first channel as grey, stretched between two values.
    Grey { black: f32, white: f32 },
    /// Light that is not gamma-encoded yet, of which so much is shown as white.
    Light { white: f32 },
    /// Three channels as red, green and blue, stretched between two values.
    Vector { black: f32, white: f32 },
    /// The first channel on a scale from black through red and yellow to white.
    Heat { hottest: f32 },
    /// A unit vector.
    Direction,
    /// (u, v) in the first two channels.
    Coordinates,
    /// A whole number in the third channel, given a colour of its own.
    Number,
}

impl DebugTexture {
    pub fn new(texture: &Rc<Texture>, reading: DisplayMode) -> Self {
        Self { texture: texture.clone(), reading }
    }
}

impl Frame<'_> {
    /// Whether anybody is looking at this view.
    pub fn wants(&self, view: &View) -> bool {
        self.wanted.contains(&view)
    }

    /// Offers a buffer as a view. `prepare` runs only if the view is wanted. The last offer wins.
    pub fn publish(
        &self,
        view: &View,
        prepare: impl FnOnce() -> Result<DebugTexture>,
    ) -> Result<()> {
        if self.wants(view) {
            let debug_texture = prepare()?;
            self.published.borrow_mut().insert(0, (view.name, debug_texture));
        }
        Ok(())
    }

    pub fn into_published(self) -> Vec<(&'static str, DebugTexture)> {
        self.published.into_inner()
    }
}
