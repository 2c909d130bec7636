//! An exercise of the book: steam that darkens where it is in shadow. See `shadowed_vertex.glsl`.
//!
//! The pass `fog` keeps the plain shaders. It has the shadow map as its depth buffer, and should
//! not read it as a texture at the same time.

use anyhow::Result;

use crate::chapters::ch20_mirror::mirror::MIRROR;
use crate::chapters::ch22_shadows::{self as ch22, lights::LightSource};
use crate::chapters::ch24_particles::steam::{POINTS, SteamTarget};
use crate::chapters::ch24_particles::{ParticlesLesson, SURFACE, blending};
use crate::geometry::camera::Viewpoint;
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Param, Settings, Setup, Supplement};
use crate::scene::stage;

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&SHADOWED, &LOW_SUN],
    lesson: |settings| (settings.on(&SHADOWED) || settings.on(&LOW_SUN)).then_some(create),
    ..Supplement::BLANK
};

pub static SHADOWED: Param<bool> = Param::switch("shadowed-steam", false)
    .help("Darken the steam where it is in a shadow; this shows best with low-sun on");
pub static LOW_SUN: Param<bool> = Param::switch("low-sun", false)
    .help("Lower the main light, so that the teapot's shadow can fall on the steam");

/// The chapter's lights. Its sun stands so high that the steam rises clear of nearly every shadow.
fn lights(settings: &Settings) -> Vec<LightSource> {
    let mut sources = ch22::lights(settings);
    if settings.on(&LOW_SUN) {
        // From 44° above the horizon to 19°.
        sources[0].light.position.z = 0.35;
    }
    sources
}

/// The steam's program. With the switch on, each of its two shaders is wrapped in another, and it
/// reads the lights and the shadow maps that the surfaces leave bound.
pub fn program(frame: &Frame) -> Setup {
    let mut setup = frame.setup(&POINTS);
    if frame.settings.on(&SHADOWED) {
        setup.rename("main", "plainMain");
        setup.substitute("ch24_particles/steam.vert", "ch24_particles/shadowed_vertex.glsl");
        setup.substitute("ch24_particles/steam.frag", "ch24_particles/shadowed_fragment.glsl");
    }
    setup
}

struct ShadowedSteam(ParticlesLesson);

fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(ShadowedSteam(ParticlesLesson::new(gl, assets)?)))
}

impl Lesson for ShadowedSteam {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let ParticlesLesson { steam_scene, mirror, window } = &mut self.0;
        steam_scene.move_to(frame, frame.settings.time)?;
        steam_scene.cast_shadows_from(&lights(frame.settings), frame, mirror)?;

        let scene = &steam_scene.articulated.scene;
        let shading = steam_scene.articulated.shading(&steam_scene.shadows);
        let draw_surfaces = |eye: &Viewpoint| scene.draw(frame, eye, &SURFACE, &shading);

        mirror.set_format(frame.gl, blending::mirror_format(frame.settings))?;
        mirror.reflect(frame, |eye| {
            draw_surfaces(eye)?;
            steam_scene.draw_steam(frame, program(frame), SteamTarget::Mirror)
        })?;

        window.pass(frame, |target| {
            stage::clear_in(frame, target)?;
            draw_surfaces(&frame.viewpoint())?;
            mirror.draw(frame, &scene.transforms, &MIRROR)?;
            steam_scene.draw_steam(frame, program(frame), SteamTarget::Window)
        })?;

        steam_scene.publish(frame)
    }
}
