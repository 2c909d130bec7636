//! Round things: the candle, the two lamps, cups and a vase.

use glam::{Mat4, Vec2, Vec3, vec3};

use super::builder::{Builder, place};
use super::furniture::VASE_PLACE;
use super::geometry::{Mesh, Vertex};
use super::materials::MaterialId;
use super::materials::MaterialId::*;
use super::{HALL_LAMP, Object, Role, TABLE};

// Profiles for the lathe: (radius, height), from the bottom up.
#[rustfmt::skip]
mod profile {
    pub const CANDLESTICK: &[[f32; 2]] = &[
        [0.055, 0.0], [0.05, 0.008], [0.014, 0.02], [0.008, 0.04], [0.018, 0.055], [0.009, 0.07],
        [0.026, 0.09], [0.0, 0.091],
    ];
    pub const CANDLE: &[[f32; 2]] = &[[0.015, 0.09], [0.015, 0.197], [0.012, 0.2], [0.0, 0.2]];
    pub const FLAME: &[[f32; 2]] =
        &[[0.0, 0.21], [0.008, 0.217], [0.01, 0.228], [0.006, 0.25], [0.0, 0.27]];
    pub const CUP: &[[f32; 2]] = &[
        [0.03, 0.0], [0.075, 0.014], [0.024, 0.009], [0.042, 0.035], [0.048, 0.07], [0.038, 0.037],
        [0.0, 0.02],
    ];
    pub const VASE: &[[f32; 2]] = &[
        [0.06, 0.0], [0.11, 0.12], [0.12, 0.21], [0.09, 0.29], [0.04, 0.34], [0.04, 0.39],
        [0.065, 0.43], [0.0, 0.38],
    ];
    pub const BULB: &[[f32; 2]] =
        &[[0.0, -0.06], [0.042, -0.042], [0.06, 0.0], [0.042, 0.042], [0.0, 0.06]];
    pub const FLEX: &[[f32; 2]] = &[[0.005, 0.06], [0.005, 0.7]];
    pub const ROD: &[[f32; 2]] = &[[0.01, 0.19], [0.01, 0.46], [0.07, 0.48], [0.08, 0.5]];
}

pub fn objects(candle: Vec2) -> Vec<Object> {
    let candle = candle.extend(TABLE.z);
    let mut vase = lathed("vase", Role::Ornament, Glaze, VASE_PLACE, 24, profile::VASE);
    // Its bookcase belongs to the east wall, so a cutaway view must leave out both.
    vase.wall = Some(vec3(-1.0, 0.0, 0.0).extend(3.0));
    let cup = |at: Vec3| lathed("cup", Role::Ornament, Porcelain, TABLE + at, 20, profile::CUP);
    vec![
        lathed("candlestick", Role::Ornament, Brass, candle, 20, profile::CANDLESTICK),
        lathed("candle", Role::Ornament, Wax, candle, 8, profile::CANDLE),
        lathed("flame", Role::LightSource, Flame, candle, 8, profile::FLAME),
        lathed("bulb", Role::LightSource, Bulb, HALL_LAMP, 8, profile::BULB),
        lathed("flex", Role::Ornament, Brass, HALL_LAMP, 4, profile::FLEX),
        cup(vec3(0.16, -0.28, 0.0)),
        cup(vec3(-0.56, 0.2, 0.0)),
        vase,
        ceiling_lamp(),
    ]
}

fn lathed(
    name: &'static str,
    role: Role,
    material: MaterialId,
    foot: Vec3,
    segments: u32,
    profile: &[[f32; 2]],
) -> Object {
    let mut builder = Builder::new(name, role, Mat4::IDENTITY);
    builder.lathe(material, foot, segments, profile);
    builder.object
}

/// A ball of stained glass on a rod. It is not switched on.
fn ceiling_lamp() -> Object {
    let mut lamp = Builder::new("ceiling lamp", Role::Ornament, place(TABLE.with_z(2.5), 0.0));
    let mut ball = Mesh::default();
    for pole in [Vec3::Z, Vec3::NEG_Z] {
        for start in [Vec3::X, Vec3::Y, Vec3::NEG_X, Vec3::NEG_Y] {
            add_facets(&mut ball, [start, pole.cross(start), pole], 2);
        }
    }
    lamp.mesh(Glass, ball);
    lamp.lathe(Brass, Vec3::ZERO, 6, profile::ROD);
    lamp.object
}

/// Cuts a triangle on the unit sphere into four, so many times over. Each shows the same pane.
fn add_facets(ball: &mut Mesh, [a, b, c]: [Vec3; 3], cuts: u32) {
    const RADIUS: f32 = 0.2;
    if cuts == 0 {
        let normal = (b - a).cross(c - a).normalize();
        let vertices = [(a, Vec2::X), (b, Vec2::Y), (c, Vec2::ZERO)]
            .map(|(corner, coordinates)| Vertex { position: RADIUS * corner, normal, coordinates });
        return ball.append(&Mesh { vertices: vertices.to_vec(), triangles: vec![[0, 1, 2]] });
    }
    let [ab, bc, ca] = [a + b, b + c, c + a].map(Vec3::normalize);
    for part in [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]] {
        add_facets(ball, part, cuts - 1);
    }
}
