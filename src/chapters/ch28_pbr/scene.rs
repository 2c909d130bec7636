//! What stands under the sky, and the lights that cast shadows.

use glam::{Mat4, Vec2, Vec3, Vec4};

use super::materials::{self, Material, MaterialKind};
use super::sky::FURNACE;
use crate::chapters::ch22_shadows::lights::LightSource;
use crate::chapters::ch22_shadows::{self as ch22, floor};
use crate::geometry::light::Light;
use crate::lesson::{Action, Choice, Param, Settings};
use crate::scene::{Object, SCALE, stand_in, teapot};

pub static COMPANY: Param<bool> = Param::switch("company", false)
    .help("Add five small teapots: two of terracotta, and one each of steel, copper and plastic")
    .opening(true)
    .keys(&[("A", Action::Cycle)]);
pub static SUN: Param<bool> = Param::switch("sun", true)
    .help("The Sun: a light of its own, kept out of the sky's cube map so that it can cast shadows")
    .keys(&[("L", Action::Cycle)]);
pub static SUN_AZIMUTH: Param<f64> = Param::real("sun-azimuth", [-180.0, 180.0], -50.2)
    .help("The Sun's direction round the horizon, in degrees from the x axis towards y")
    .opening(-42.0);
pub static SUN_HEIGHT: Param<f64> = Param::real("sun-height", [0.0, 90.0], 38.4)
    .help("The Sun's angle above the horizon, in degrees")
    .opening(24.0);

pub const STONE: Material = Material::dielectric("Stone", 0.8, 0.3, Vec3::new(0.2, 0.2, 0.19));

const SUNLIGHT: Vec3 = Vec3::new(3.0, 2.85, 2.6);
const LAMP: Vec4 = Vec4::new(-6.0, 2.0, 8.0, 1.0);

/// The height at which everything stands, and the radius of chapter 22's plinth there.
const GROUND: f32 = -0.6;
const PLINTH_RADIUS: f32 = 2.1;
/// How much wider and deeper the plinth is here.
const PLINTH_SCALE: Vec3 = Vec3::new(1.25, 1.25, 2.0);

/// The objects with their materials: the large teapot, the small ones and the plinth.
pub fn objects(settings: &Settings) -> Vec<(Object, Material)> {
    let teapot = teapot(settings, SCALE);
    let foot = stand_in(settings).map_or(GROUND, |model| -model.half_height - 0.005);
    let standing = |place: Vec3, scale: f32| {
        let lift = Mat4::from_translation(Vec3::NEG_Z * foot);
        let matrix = Mat4::from_translation(place) * Mat4::from_scale(Vec3::splat(scale)) * lift;
        Object { matrix: matrix * teapot.matrix, ..teapot.clone() }
    };
    let large = match settings.on(&COMPANY) {
        true => standing(Vec3::new(-0.08, 0.35, GROUND), 1.5),
        false => standing(Vec3::Z * GROUND, 1.0),
    };
    let mut objects = vec![(large, materials::chosen(settings))];
    objects
        .extend(small_teapots(settings).map(|(place, material)| (standing(place, 0.41), material)));
    if has_plinth(settings) {
        let mut plinth = floor::object(0.0);
        let resize = Mat4::from_scale(PLINTH_SCALE);
        plinth.matrix = Mat4::from_translation(Vec3::Z * GROUND) * resize * plinth.matrix;
        objects.push((plinth, STONE));
    }
    objects
}

/// The places and materials of the small teapots: the first five kinds, in an arc in front.
pub fn small_teapots(settings: &Settings) -> impl Iterator<Item = (Vec3, Material)> {
    (-2..=2_i8).zip(MaterialKind::ALL).filter(|_| settings.on(&COMPANY)).map(|(place, kind)| {
        let x = 0.88 * f32::from(place);
        (Vec3::new(x - 0.03, 0.2 * x * x - 1.95, GROUND), kind.material(settings))
    })
}

fn has_plinth(settings: &Settings) -> bool {
    settings.on(&floor::FLOOR) && !settings.on(&FURNACE)
}

/// The radius and the height of the plinth's top. With no plinth the radius is 0.
pub fn plinth_top(settings: &Settings) -> Vec2 {
    Vec2::new(if has_plinth(settings) { PLINTH_RADIUS * PLINTH_SCALE.x } else { 0.0 }, GROUND)
}

/// The radius of a sphere about the origin that holds all that shadows fall on.
pub fn radius(settings: &Settings) -> f32 {
    if has_plinth(settings) || settings.on(&COMPANY) { 3.2 } else { 1.5 }
}

pub fn sun(settings: &Settings) -> LightSource {
    let [azimuth, height] = [&SUN_AZIMUTH, &SUN_HEIGHT].map(|a| settings.real(a).to_radians());
    let direction = (Vec2::from_angle(azimuth) * height.cos()).extend(height.sin());
    let light = Light::new(direction.extend(0.0), Vec3::ZERO, SUNLIGHT);
    let is_on = settings.on(&SUN) && !settings.on(&FURNACE);
    LightSource { light, is_on, map: Some(&ch22::SUN_MAP) }
}

/// The Sun, and a warm lamp that dims with the square of the distance.
pub fn lights(settings: &Settings) -> [LightSource; 2] {
    let lamp = Light {
        attenuation: Vec3::new(1.0, 0.0, 1.0),
        ..Light::new(LAMP, Vec3::ZERO, Vec3::new(200.0, 150.0, 90.0))
    };
    let has_lamp = settings.on(&ch22::LAMP) && !settings.on(&FURNACE);
    [sun(settings), LightSource { light: lamp, is_on: has_lamp, map: Some(&ch22::LAMP_MAP) }]
}
