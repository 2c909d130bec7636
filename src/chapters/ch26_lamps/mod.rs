//! Section 26.4.3: shadows all round a lamp that stands inside the scene.
//!
//! No one frustum holds all that such a lamp shines on, so it gets six, and its shadow map is a
//! cube map. A geometry shader sends each triangle to all six faces in one pass.

pub mod interior;
pub mod maps;
pub mod mat_block;
pub mod mesh;
pub mod room;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::ch22_shadows::maps as flat;
use crate::gl::{self, Framebuffer, Gl};
use crate::lesson::{
    Assets, Controls, DebugTexture, DisplayMode, Frame, Lesson, Outline, Param, Settings, Stages,
    UNCACHED_PIPELINE, UP, View,
};
use crate::scene::{ANGLE, SPIN, inspect};
use interior::Interior;

pub static OUTLINE: Outline = Outline {
    name: "lamps",
    title: "Lamps inside a room",
    notes: include_str!("../../../docs/lessons/lamps.md"),
    controls: Controls {
        params: &[
            &interior::MOON,
            &interior::HALL_LAMP,
            &interior::CANDLE,
            &flat::SHADOWS,
            &maps::PCF,
            &interior::CANDLE_X,
            &interior::CANDLE_Y,
            &interior::MOON_ANGLE,
            &maps::CUBE_SIZE,
            &maps::CUBE_BIAS,
            &maps::NORMAL_OFFSET,
            &flat::SIZE,
            &flat::BIAS_FACTOR,
            &flat::BIAS_UNITS,
            &interior::MOONLIGHT,
            &interior::LAMPLIGHT,
            &interior::CANDLELIGHT,
            &interior::AMBIENT,
            &STARS,
            &interior::TESS,
            &SPIN,
            &ANGLE,
            &UP,
            &UNCACHED_PIPELINE,
        ],
        opening,
        ..Controls::NONE
    },
    camera: interior::CAMERA,
    views: &[
        &interior::CANDLE_CUBE,
        &interior::HALL_CUBE,
        &interior::MOON_MAP,
        &TEXTURES,
        &inspect::NORMALS,
        &View::DEPTH,
    ],
    programs: &[&ROOM, &maps::CUBE_DEPTH, &maps::FLAT_DEPTH, &SKY, &NORMALS],
    create: LampsLesson::create,

    ..Outline::BLANK
};

pub static STARS: Param<bool> = Param::switch("stars", false)
    .help("A night sky behind the windows, in place of black")
    .opening(true);

pub static TEXTURES: View =
    View::new("textures", "The materials' patterns, each a layer of one array texture");

pub static ROOM: Stages =
    Stages::new("room", &["ch26_lamps/room.vert", "ch26_lamps/room.geom", "ch26_lamps/room.frag"]);

pub static NORMALS: Stages = ROOM.named("normals view").with(&["ch26_lamps/normals.frag"]);

pub static SKY: Stages =
    Stages::new("night sky", &["ch26_cubemap/far.vert", "ch26_lamps/sky.frag"]);

/// The opening values of all lessons in the room.
pub fn opening(settings: &mut Settings) {
    settings.set(&ANGLE, -75.0);
    settings.set(&interior::MOON_ANGLE, 42.0);
    settings.set(&interior::CANDLE_X, 0.25);
    settings.set(&flat::SIZE, 2048);
}

/// A unit vector, or zero if the moon is off.
pub fn towards_moon(settings: &Settings) -> Vec3 {
    let moon = interior::sources(settings)[0];
    if moon.is_on { moon.light.position.truncate().normalize() } else { Vec3::ZERO }
}

pub fn publish_textures(frame: &Frame, interior: &Interior) -> Result<()> {
    let textures = &interior.materials.textures;
    frame.publish(&TEXTURES, || Ok(DebugTexture::new(textures, DisplayMode::Light { white: 1.0 })))
}

/// A pass that clears `target`, runs `draw_room`, and fills what is left with the night sky.
pub fn room_pass(
    frame: &Frame,
    name: &str,
    target: &Framebuffer,
    draw_room: impl FnOnce() -> Result<()>,
) -> Result<()> {
    frame.pass(name, target, || {
        target.clear_colour(Vec4::W);
        target.clear_depth();
        draw_room()?;
        if frame.settings.on(&STARS) {
            frame.use_program(frame.setup(&SKY).uniform("Moon", towards_moon(frame.settings)))?;
            // The sky is drawn at depth 1, so it must pass where the buffer is still clear.
            let _at_the_far_plane = frame.gl.with_depth_function(gl::LEQUAL);
            frame.draw_screen();
        }
        Ok(())
    })
}

struct LampsLesson {
    interior: Interior,
}

impl LampsLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self { interior: Interior::new(gl, assets)? }))
    }
}

impl Lesson for LampsLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.interior.update_mesh(frame)
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let interior = &mut self.interior;
        interior.cast_shadows(frame)?;
        room_pass(frame, "window", frame.target, || {
            interior.draw(frame, &interior.setup(frame, &ROOM)?)
        })?;

        publish_textures(frame, interior)?;
        inspect::publish(frame, &NORMALS, |program| interior.draw(frame, &frame.setup(program)))
    }
}
