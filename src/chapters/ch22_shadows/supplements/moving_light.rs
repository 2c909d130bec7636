//! A main light that circles the scene. Its matrices and its map are made anew whenever the scene
//! changes, so only its direction has to change.

use glam::Vec3;

use crate::lesson::{Param, Settings, Supplement};

pub static SUPPLEMENT: Supplement = Supplement { params: &[&ORBIT, &TURN], ..Supplement::BLANK };

pub static TURN: Param =
    Param::angle("light-turn", "The main light's turn about z at time 0, in degrees").relights();
pub static ORBIT: Param =
    Param::switch("light-orbit", false, "Carry the main light round the scene in twelve seconds")
        .drives(&TURN, 30.0)
        .relights();

/// About z, so that the light stays above the plinth.
pub fn turned(settings: &Settings, direction: Vec3) -> Vec3 {
    direction.rotate_z(settings.driven_angle(&ORBIT))
}
