//! What surrounds the teapot: the book's white page and single light, or a photographer's studio.

use anyhow::Result;
use glam::{Vec3, Vec4};

use crate::geometry::light::Light;
use crate::gl::{self, Framebuffer};
use crate::lesson::{Frame, Param, Settings, Stages, choice};

choice! { pub enum Stage { Book = "book", Studio = "studio" } }

pub static STAGE: Param<Stage> = Param::choice("stage", Stage::Book)
    .help("One light on white, or a warm and a cool light before a dark backdrop")
    .opening(Stage::Studio);

pub static BACKDROP: Stages =
    Stages::new("backdrop", &["common/screen.vert", "ch15_teapot/backdrop.frag"]);

pub fn is_studio(settings: &Settings) -> bool {
    settings.chosen(&STAGE) == Stage::Studio
}

/// The main light, shining from `direction`.
#[doc(alias = "InitLights")]
pub fn key_light(settings: &Settings, direction: Vec3) -> Light {
    let (ambient, direct) = match is_studio(settings) {
        true => (Vec3::new(0.045, 0.05, 0.075), Vec3::new(0.9, 0.84, 0.74)),
        false => (Vec3::new(0.2, 0.2, 0.3), Vec3::splat(0.8)),
    };
    Light::new(direction.extend(0.0), ambient, direct)
}

/// The studio's second light, which gives the dark side its shape.
pub fn fill_light(settings: &Settings) -> Option<Light> {
    let direction = Vec4::new(-1.0, -0.55, 0.25, 0.0);
    is_studio(settings).then_some(Light::new(direction, Vec3::ZERO, Vec3::new(0.1, 0.14, 0.24)))
}

pub fn lights(settings: &Settings) -> [Option<Light>; 2] {
    [Some(key_light(settings, Vec3::new(0.0, 1.0, 1.0))), fill_light(settings)]
}

/// The gamma-encoded colours at the bottom and the top of the picture.
pub fn backdrop(settings: &Settings) -> [Vec3; 2] {
    match is_studio(settings) {
        true => [Vec3::new(0.25, 0.3, 0.38), Vec3::new(0.06, 0.08, 0.13)],
        false => [Vec3::ONE; 2],
    }
}

/// Starts the window's pass: nothing but the backdrop, infinitely far away.
pub fn clear(frame: &Frame) -> Result<()> {
    clear_in(frame, frame.target)
}

/// The same for a pass into another target.
pub fn clear_in(frame: &Frame, target: &Framebuffer) -> Result<()> {
    let [bottom, top] = backdrop(frame.settings);
    target.clear_depth();
    if bottom == top {
        target.clear_colour(top.extend(1.0));
        return Ok(());
    }
    frame.use_program(frame.setup(&BACKDROP).uniform("bottom", bottom).uniform("top", top))?;
    let _behind_everything = frame.gl.disabled(gl::DEPTH_TEST);
    frame.draw_screen();
    Ok(())
}
