//! How the particles look: faint points of one colour, so their order does not matter and nothing
//! is sorted. See `steam.frag`.

use anyhow::Result;
use glam::Vec3;

use super::{blending, system::ParticleSystem};
use crate::chapters::ch20_mirror::mirror;
use crate::chapters::ch22_shadows::maps;
use crate::gl;
use crate::lesson::{Action, Frame, Param, Settings, Setup, Stages};

pub static STEAM: Param<bool> = Param::switch("steam", false)
    .help("Let steam out of the spout")
    .opening(true)
    .keys(&[("P", Action::Run(toggle))]);

/// Steam that is switched on starts from nothing.
fn toggle(settings: &mut Settings) {
    settings.set(&STEAM, !settings.on(&STEAM));
    if settings.on(&STEAM) {
        super::replay::restart(settings);
    }
}

pub static EVEN: Param<bool> = Param::switch("even-steam", false)
    .help("Adjust opacity so that the steam looks as thick with any number of particles or pixels")
    .opening(true);
pub static DENSITY: Param<f64> =
    Param::real("steam-density", [0.0, 2.0], 1.0).help("How thick the steam is").opening(0.09);
pub static POINT_SIZE: Param<f64> = Param::real("point-size", [1.0, 8.0], 1.0)
    .help("The side of a particle, in pixels")
    .opening(5.0)
    .on_a_card(2.0);

pub static POINTS: Stages =
    Stages::new("steam", &["ch24_particles/steam.vert", "ch24_particles/steam.frag"]);

/// What the steam is drawn into.
#[derive(Clone, Copy, PartialEq)]
pub enum SteamTarget {
    Window,
    Mirror,
    Fog,
}

/// A, the book's factor of the opacity in a picture so many pixels high. It is always close to 1.
pub fn opacity_factor(count: u32, height: f32) -> f32 {
    (-0.001 * height * height / count as f32).exp()
}

/// Draws the particles. They test depth but write none, so they must come after all the surfaces.
#[doc(alias = "DrawParticles", alias = "KLRedrawParticles")]
pub fn draw(
    frame: &Frame,
    system: &ParticleSystem,
    mut setup: Setup,
    target: SteamTarget,
) -> Result<()> {
    let (gl, settings, window) = (frame.gl, frame.settings, frame.target.size().y as f32);
    // The height in pixels, and the one for which the book's million particles were tuned.
    let (grey, height, usual_height) = match target {
        SteamTarget::Window => (0.85, window, 360.0),
        SteamTarget::Mirror => (0.85, settings.real(&mirror::SIZE), 360.0),
        SteamTarget::Fog => (0.7, settings.real(&maps::SIZE), 1024.0),
    };
    let side = settings.real(&POINT_SIZE).round();
    let (factor, crowd) = if settings.on(&EVEN) {
        (1.0, (1 << 20) as f32 / system.count as f32 * (height / usual_height / side).powi(2))
    } else {
        (
            opacity_factor(system.count, if target == SteamTarget::Fog { height } else { window }),
            1.0,
        )
    };
    setup.uniform("PartColour", Vec3::splat(grey).extend(factor));
    frame.use_program(setup.uniform("Crowd", crowd * settings.real(&DENSITY)))?;

    let factors =
        if target == SteamTarget::Fog { Some(blending::OVER) } else { blending::factors(settings) };
    let _blending = factors.map(|[source, destination]| gl.with_blending(source, destination));
    let (_depth, _size) = (gl.without_depth_writes(), gl.with_point_size(side));
    // Steam may drift out of the range of depths. But the mirror's near plane is its glass, and
    // what is behind that must stay clipped.
    let _clamp = (target != SteamTarget::Mirror).then(|| gl.enabled(gl::DEPTH_CLAMP));
    system.draw();
    Ok(())
}
