//! Chapter 24: steam from particles.
//!
//! A compute shader moves up to a million points, in the very buffer that they are drawn from. Each
//! is nearly transparent. Together they make a plume, which has a reflection and a shadow.

pub mod blending;
mod fog;
mod pool;
pub mod replay;
pub mod steam;
pub mod steam_scene;
mod supplements;
mod system;
mod upload;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::ch20_mirror::mirror::{self, Mirror};
use super::ch23_linkage::{self as ch23, rig, skeleton};
use crate::gl::Gl;
use crate::lesson::{Assets, Controls, Frame, Lesson, Outline, Stages};
use crate::scene::{ANGLE, stage};
use blending::FloatTarget;
use steam_scene::SteamScene;

pub static OUTLINE: Outline = Outline {
    name: "particles",
    title: "Steam from particles",
    chapter: Some((24, "2I")),
    notes: include_str!("../../../docs/lessons/particles.md"),
    builds_on: Some(&ch23::OUTLINE),
    controls: Controls {
        params: &[
            &steam::STEAM,
            &replay::START,
            &replay::PARTICLES,
            &replay::STEPS,
            &replay::SCATTER,
            &steam::DENSITY,
            &steam::POINT_SIZE,
            &steam::EVEN,
            &blending::BLENDING,
            &blending::FLOAT_TARGET,
            &upload::UPLOAD,
        ],
        fixed: &[&skeleton::SKELETON],
        opening: |settings| {
            settings.set(&ANGLE, -135.0);
            mirror::open_taller(settings, ch23::MIRROR_TOP);
            settings.set(&rig::PHASE, -112.0);
        },
        is_animated: |settings| settings.on(&steam::STEAM),
    },
    camera: ch23::CAMERA,
    supplements: supplements::ALL,
    views: &[&fog::FOG],
    drops_views: &[&skeleton::LINKS],
    programs: &[&SURFACE, &system::STEP, &steam::POINTS],
    create: |gl, assets| Ok(Box::new(ParticlesLesson::new(gl, assets)?)),
    ..Outline::BLANK
};

pub static SURFACE: Stages = ch23::SURFACE.with(&["ch24_particles/surface.frag"]);

struct ParticlesLesson {
    steam_scene: SteamScene,
    mirror: Mirror,
    window: FloatTarget,
}

impl ParticlesLesson {
    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            steam_scene: SteamScene::new(gl, assets)?,
            mirror: Mirror::new(gl)?,
            window: FloatTarget::default(),
        })
    }
}

impl Lesson for ParticlesLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let Self { steam_scene, mirror, window } = self;
        steam_scene.move_to(frame, frame.settings.time)?;
        steam_scene.cast_shadows(frame, mirror)?;

        mirror.set_format(frame.gl, blending::mirror_format(frame.settings))?;
        mirror.reflect(frame, |eye| steam_scene.draw(frame, eye, &SURFACE, None))?;

        window.pass(frame, |target| {
            stage::clear_in(frame, target)?;
            steam_scene.draw(frame, &frame.viewpoint(), &SURFACE, Some(mirror))
        })?;

        steam_scene.publish(frame)
    }
}
