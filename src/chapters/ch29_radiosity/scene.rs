//! Which of the room's objects take part in the solution, and how finely they are cut up.

use glam::Vec2;

use super::form_factors::Quality;
use super::patches::InputFace;
use crate::chapters::ch26_lamps::interior;
use crate::chapters::ch26_lamps::room::{self, Arrangement, Object, Role, materials::MaterialId};
use crate::lesson::{Param, Settings};

pub static WALL_DENSITY: Param<f64> = Param::real("wall-density", [1.0, 10.0], 10.0)
    .help("How finely the walls are cut up: the number of elements along a metre")
    .opening(4.0)
    .on_a_card(10.0);
pub static FURNITURE_DENSITY: Param<f64> = Param::real("furniture-density", [1.0, 32.0], 20.0)
    .help("How finely the furniture is cut up: the number of elements along a metre")
    .opening(5.0)
    .on_a_card(16.0);
pub static DETAIL: Param<i32> = Param::integer("detail", [0, 2], 2)
    .help(
        "What blocks and bounces light: 0 the bare room, 1 adds furniture, 2 teapot and ornaments",
    )
    .opening(1)
    .on_a_card(2);
pub static MACROELEMENT: Param<i32> = Param::integer("macroelement", [1, 8], 5)
    .help("The side of a macroelement, a square of elements that send their light as one")
    .opening(3);
pub static HEMICUBE_SIZE: Param<i32> = Param::integer("hemicube-size", [4, 96], 36)
    .help("The side of the picture on a hemicube's top, in pixels; an odd number is rounded up")
    .on_a_card(64);
pub static DEPTH_SPLIT: Param<bool> = Param::switch("depth-split", true)
    .help("Draw each face of a hemicube twice, for near things and for far, to keep depths precise")
    .opening(false);
pub static BLOCK: Param<i32> = Param::integer("block", [16, 1024], 1024)
    .help("The largest number of hemicubes that one draw call makes")
    .opening(128);

/// All that the form factors depend on. They do not depend on the lights.
#[derive(Clone, PartialEq)]
pub struct SceneConfig {
    pub arrangement: Arrangement,
    densities: [f32; 2],
    detail: i32,
    pub quality: Quality,
}

impl SceneConfig {
    pub fn new(settings: &Settings) -> Self {
        let unsigned = |param| settings.int(param) as u32;
        Self {
            arrangement: Arrangement { candle: Vec2::ZERO, ..interior::arrangement(settings) },
            densities: [&WALL_DENSITY, &FURNITURE_DENSITY].map(|param| settings.real(param)),
            detail: settings.int(&DETAIL),
            quality: Quality {
                macroelement: unsigned(&MACROELEMENT),
                side: unsigned(&HEMICUBE_SIZE).next_multiple_of(2),
                splits_depth: settings.on(&DEPTH_SPLIT),
                block: unsigned(&BLOCK),
            },
        }
    }

    /// The candle stays out, so that moving its light needs no new form factors.
    pub fn includes(&self, object: &Object) -> bool {
        match object.role {
            Role::Shell => true,
            Role::Furniture | Role::Ornament => {
                self.detail > 0 && !["candle", "candlestick"].contains(&object.name)
            }
            Role::LightSource | Role::Exterior => false,
        }
    }

    pub fn face<'a>(&self, number: u32, object: &Object, face: &'a room::Face) -> InputFace<'a> {
        let is_curved = face.is_curved;
        let is_small = is_curved || object.role == Role::Ornament;
        let [walls, furniture] = self.densities;
        InputFace {
            mesh: &face.mesh,
            is_curved,
            object: number,
            material: face.material as u32,
            element_size: 1.0
                / if object.role == Role::Furniture || is_curved { furniture } else { walls },
            is_seen: !is_small || self.detail > 1,
            // Otherwise each fold of a curtain would be several patches.
            is_one_patch: is_curved && face.material == MaterialId::Cloth,
        }
    }
}
