//! The Cornell box, from the measurements of the Cornell University Program of Computer Graphics.
//!
//! Corners of the real box are up to 7 mm from where ours are, since our faces are parallelograms.
//! The reflectances are Guedis Cardenas and Morgan McGuire's RGB values for Cornell's spectra.

use std::f64::consts::PI;

use glam::{DVec2, DVec3, Vec3, dvec3};

use super::scene::{Face, Material, Scene};
use crate::lesson::{Param, Settings, choice};

pub static REFLECTANCE: Param<f64> = Param::real("reflectance", [0.0, 1.3], 1.0)
    .help("Multiplies the share of light that every surface reflects");
pub static EMISSION: Param<f64> =
    Param::real("emission", [0.0, 4.0], 1.0).help("Multiplies the light that the lamp gives off");

choice! { pub enum LeftWall { Red = "red", Green = "green", Blue = "blue", White = "white" } }

pub static LEFT_WALL: Param<LeftWall> =
    Param::choice("left-wall", LeftWall::Red).help("The left wall's paint");

choice! { pub enum RightWall { Green = "green", Red = "red", Blue = "blue", White = "white" } }

pub static RIGHT_WALL: Param<RightWall> =
    Param::choice("right-wall", RightWall::Green).help("The right wall's paint");

/// The floor, the ceiling, three walls, the lamp, and five faces of each block.
pub const FACES: usize = 16;
const LEFT: usize = 3;
const RIGHT: usize = 4;
pub const LAMP: usize = 5;

const RED: DVec3 = dvec3(0.63, 0.065, 0.05);
const GREEN: DVec3 = dvec3(0.14, 0.45, 0.091);
const BLUE: DVec3 = dvec3(0.1, 0.2, 0.63);
const WHITE: DVec3 = dvec3(0.725, 0.71, 0.68);

/// Cornell's camera, and its field of view in degrees.
pub const EYE: Vec3 = Vec3::new(0.0, -1079.6 / 278.0, 0.0);
pub const FIELD_OF_VIEW: f32 = 39.31;

/// In Cornell's millimetres: x to the left, y up, z away from the camera.
const ROOM: DVec3 = dvec3(556.0, 548.8, 559.2);

/// Three corners of each block's top, counter-clockwise from above.
const BLOCKS: [[DVec3; 3]; 2] = [
    [dvec3(290.0, 165.0, 114.0), dvec3(130.0, 165.0, 65.0), dvec3(82.0, 165.0, 225.0)],
    [dvec3(472.0, 330.0, 406.0), dvec3(423.0, 330.0, 247.0), dvec3(265.0, 330.0, 296.0)],
];

/// The box about the origin, 2 units wide and with z up, at so many patches along a wall.
pub fn scene(patches: u32) -> Scene {
    let turned = |v: DVec3| dvec3(-v.x, v.z, v.y) * 2.0 / ROOM.x;
    let face = |origin: DVec3, u: DVec3, v: DVec3| {
        let grid = DVec2::new(u.length(), v.length()) / ROOM.x * f64::from(patches);
        let grid = grid.round().max(DVec2::ONE).as_uvec2();
        Face::new(turned(origin - ROOM / 2.0), turned(u), turned(v), grid)
    };
    let [x, y, z] = DVec3::AXES.map(|axis| axis * ROOM);
    let mut faces = vec![
        face(x, -x, z),
        face(y, x, z),
        face(x + z, -x, y),
        face(x, z, y),
        face(z, -z, y),
        // The lamp hangs just clear of the ceiling.
        face(dvec3(213.0, 548.0, 227.0), 130.0 * DVec3::X, 105.0 * DVec3::Z),
    ];
    for [a, b, c] in BLOCKS {
        let (d, height) = (a + c - b, a.y * DVec3::Y);
        faces.push(face(a, b - a, d - a));
        let sides = [(a, b), (b, c), (c, d), (d, a)];
        faces.extend(sides.map(|(from, to)| face(from - height, to - from, height)));
    }
    Scene::new(faces)
}

/// One for each face.
pub fn materials(settings: &Settings) -> Vec<Material> {
    let left = match settings.chosen(&LEFT_WALL) {
        LeftWall::Red => RED,
        LeftWall::Green => GREEN,
        LeftWall::Blue => BLUE,
        LeftWall::White => WHITE,
    };
    let right = match settings.chosen(&RIGHT_WALL) {
        RightWall::Red => RED,
        RightWall::Green => GREEN,
        RightWall::Blue => BLUE,
        RightWall::White => WHITE,
    };
    let reflectance = settings.value(&REFLECTANCE);
    let paint = |colour| Material { reflectance: colour * reflectance, emission: DVec3::ZERO };
    let mut materials = vec![paint(WHITE); FACES];
    (materials[LEFT], materials[RIGHT]) = (paint(left), paint(right));
    // Whiter than Cornell's lamp, so that the colour which bleeds from the walls stands out.
    materials[LAMP].emission = PI * dvec3(17.0, 14.0, 9.5) * settings.value(&EMISSION);
    materials
}
