//! What is behind the scene, in linear light.

use anyhow::Result;
use glam::Vec3;

use crate::chapters::ch20_mirror::mirror;
use crate::gl::{self, Framebuffer};
use crate::lesson::{Frame, Settings, Setup, Stages};
use crate::scene::stage;

pub static BACKDROP: Stages =
    Stages::new("backdrop", &["common/screen.vert", "ch25_lens/backdrop.frag"]);

/// Starts a pass into `target` with nothing but the backdrop.
pub fn clear(frame: &Frame, target: &Framebuffer, mut setup: Setup) -> Result<()> {
    let [bottom, top] = stage::backdrop(frame.settings);
    target.clear_depth();
    setup.uniform("bottom", bottom).uniform("top", top).uniform("height", target.size().y as f32);
    frame.use_program(&setup)?;
    let _behind_everything = frame.gl.disabled(gl::DEPTH_TEST);
    frame.draw_screen();
    Ok(())
}

/// Empty space in the mirror. The book uses chapter 20's value as linear light, so its mirror is
/// a little lighter here.
pub fn in_mirror(settings: &Settings) -> Vec3 {
    let colour = mirror::background(settings);
    // The studio's is gamma-encoded; this power undoes `common/gamma.glsl`.
    if stage::is_studio(settings) { colour.powf(563.0 / 256.0) } else { colour }
}
