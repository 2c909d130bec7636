//! A main light that circles the scene. Its matrices and its map are made anew whenever the scene
//! changes, so only its direction has to change.

use crate::chapters::ch22_shadows as ch22;
use crate::chapters::ch22_shadows::lights::LightSource;
use crate::lesson::{Param, Settings, Supplement};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&ORBIT, &TURN],
    lesson: |settings| {
        (settings.on(&ORBIT) || settings.value(&TURN) != 0.0).then_some(super::create)
    },
    ..Supplement::BLANK
};

pub static TURN: Param<f64> =
    Param::angle("light-turn").help("The main light's turn about z at time 0, in degrees");
pub static ORBIT: Param<bool> = Param::switch("light-orbit", false)
    .help("Carry the main light round the scene in twelve seconds")
    .drives(&TURN, 30.0);

/// The chapter's lights, with the main one turned about z, so that it stays above the plinth.
pub fn lights(settings: &Settings) -> Vec<LightSource> {
    let mut sources = ch22::lights(settings);
    let position = &mut sources[0].light.position;
    *position = position.truncate().rotate_z(settings.driven_angle(&ORBIT)).extend(0.0);
    sources
}
