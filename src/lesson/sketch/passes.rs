//! Laying a frame out as a page: several pictures side by side, and a sketch over them.

use anyhow::Result;

use super::{Page, Rect, Sketch};
use crate::gl::Region;
use crate::lesson::{DebugTexture, Frame};

impl Frame<'_> {
    /// The target, measured in points, for laying out several pictures and a sketch.
    pub fn page(&self) -> Page {
        Page::new(self.target.size())
    }

    /// A pass into one rectangle of the page. Clears reach no further either.
    pub fn pass_in(
        &self,
        name: &str,
        rect: Rect,
        draw: impl FnOnce(Region) -> Result<()>,
    ) -> Result<()> {
        self.pass(name, self.target, || {
            let region = self.page().region(rect);
            self.gl.set_viewport(region);
            let _scissor = self.gl.with_scissor(region);
            draw(region)
        })
    }

    /// A pass that shows a buffer in one rectangle of the page.
    pub fn inset(&self, name: &str, rect: Rect, debug_texture: &DebugTexture) -> Result<()> {
        self.step(name, || {
            self.target.bind();
            debug_texture.draw(self, self.page().region(rect))
        })
    }

    /// A pass that draws lines, shapes and text over the target.
    pub fn sketch(&self, name: &str, draw: impl FnOnce(&Sketch)) -> Result<()> {
        self.step(name, || {
            self.target.bind();
            self.host.sketch_renderer.borrow_mut().get_or_insert_default().draw(
                self,
                self.page(),
                draw,
            )
        })
    }
}
