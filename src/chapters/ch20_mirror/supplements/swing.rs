//! An exercise of the book: a mirror that swings. Its model matrix turns the glass, and the same
//! matrix moves the four corners from which the reflected eye and its frustum are found.

use glam::{Mat4, Vec3};

use crate::chapters::ch20_mirror::mirror::CORNERS;
use crate::lesson::{Param, Settings, Supplement};
use crate::tracer::truth::Truth;

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&SWING, &PHASE, &REACH],
    lesson: |settings| {
        (settings.on(&SWING) || settings.value(&PHASE) != 0.0).then_some(super::create)
    },
    ..Supplement::BLANK
};

pub static SWING: Param<bool> = Param::switch("mirror-swing", false)
    .help("Swing the mirror to and fro about its upright middle line, once in six seconds")
    .drives(&PHASE, 60.0);
pub static PHASE: Param<f64> = Param::angle("swing-phase")
    .help("Where the mirror is in its swing at time 0: straight at 0, furthest out at 90 and -90");
/// Much further, and the glass would cut through the spout.
pub static REACH: Param<f64> = Param::real("swing-reach", [0.0, 35.0], 10.0)
    .help("How far the swinging mirror turns to each side, in degrees");

/// The mirror's turn at this time. Its angle follows a sine, as a pendulum's does.
pub fn placement(settings: &Settings) -> Mat4 {
    let angle = settings.real(&REACH).to_radians() * settings.driven_angle(&SWING).sin();
    let middle: Vec3 = CORNERS[0].midpoint(CORNERS[2]);
    Mat4::from_translation(middle) * Mat4::from_rotation_z(angle) * Mat4::from_translation(-middle)
}

/// Turns the ray tracer's mirror too.
pub fn follow(settings: &Settings, mut truth: Truth) -> Truth {
    if let Some(mirror) = &mut truth.mirror {
        mirror.corners = mirror.corners.map(|corner| placement(settings).transform_point3(corner));
    }
    truth
}
