//! A furnished room at night, as plain data. Chapters 26, 27 and 29 all light it.
//!
//! A unit is a metre and z is up. The room is 6 × 4 × 3, with two windows in the wall y = 2 and a
//! door to a hallway in the wall x = −3. Everything is given in world coordinates.

mod builder;
mod furniture;
pub mod geometry;
pub mod materials;
mod ornaments;
pub mod patterns;
mod shell;
mod teapot;

use glam::{Mat4, Quat, Vec2, Vec3, Vec4, vec2, vec3, vec4};

use crate::geometry::light::Light;
use crate::geometry::patches::Patches;
use geometry::Mesh;
use materials::MaterialId;

/// The lowest and the highest corner of a box that holds everything.
pub const BOUNDS: [Vec3; 2] = [vec3(-4.5, -2.1, -0.1), vec3(3.1, 2.1, 3.1)];
/// The same for the air in the room, and in the hallway.
pub const INSIDE: [Vec3; 2] = [vec3(-3.0, -2.0, 0.0), vec3(3.0, 2.0, 3.0)];
pub const HALLWAY: [Vec3; 2] = [vec3(-4.4, -2.0, 0.0), vec3(-3.1, 0.5, 3.0)];

/// The middle of the table's upper face.
pub const TABLE: Vec3 = vec3(0.5, 0.2, 0.75);
const HALL_LAMP: Vec3 = vec3(-3.75, -0.8, 2.3);
const FLAME_HEIGHT: f32 = 0.99;

/// A view of the table from a corner, and its vertical field in degrees.
pub const EYE: Vec3 = vec3(-2.4, 1.4, 1.6);
pub const TARGET: Vec3 = vec3(0.7, 0.1, 1.0);
pub const FIELD_OF_VIEW: f32 = 60.0;

/// What part an object plays, which decides the passes that draw it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Walls, floors and ceilings. They close the room but for its windows.
    Shell,
    Furniture,
    /// Small things with many faces. The room makes sense without them.
    Ornament,
    /// A flame or a bulb. It surrounds a light, so it must cast no shadow.
    LightSource,
    /// The outside of the house. It is never seen: it keeps moonlight out of the joints.
    Exterior,
}

/// A piece of surface with one material. Its front looks out of the solid.
pub struct Face {
    pub material: MaterialId,
    pub mesh: Mesh,
    /// Anything but a single rectangle.
    pub is_curved: bool,
}

pub struct Object {
    pub name: &'static str,
    pub role: Role,
    pub faces: Vec<Face>,
    /// The plane of the wall that it is or hangs on, positive towards the room.
    pub wall: Option<Vec4>,
    /// Whether the backs of its faces can be seen.
    pub is_two_sided: bool,
}

impl Object {
    pub fn casts_shadow(&self) -> bool {
        self.role != Role::LightSource
    }

    /// An eye outside the house gets a cutaway view: the walls in its way are not drawn.
    pub fn is_seen_from(&self, eye: Vec3) -> bool {
        let is_indoors = contains(INSIDE, eye) || contains(HALLWAY, eye);
        let is_in_the_way = self.wall.is_some_and(|wall| wall.dot(eye.extend(1.0)) < 0.0);
        self.role != Role::Exterior && (is_indoors || !is_in_the_way)
    }
}

pub fn contains([low, high]: [Vec3; 2], point: Vec3) -> bool {
    point.clamp(low, high) == point
}

/// The parts of the room that parameters move or change.
#[derive(Clone, PartialEq)]
pub struct Arrangement {
    /// Where the candle stands on the table.
    pub candle: Vec2,
    /// The teapot's patches, and the matrix that gives them their proportions and their turn.
    pub patches: std::sync::Arc<[Patches]>,
    pub matrix: Mat4,
    /// How many steps a side of a patch gets, if there are no more patches than the teapot's.
    pub level: u32,
}

/// Everything in the room. The walls come last, so the depth test rejects their hidden parts.
pub fn objects(arrangement: &Arrangement) -> Vec<Object> {
    let mut objects = vec![teapot::object(arrangement, TABLE + vec2(0.42, 0.1).extend(0.0))];
    objects.extend(ornaments::objects(arrangement.candle));
    objects.extend(furniture::objects());
    objects.extend(shell::objects());
    objects
}

/// The moon, swung about z by `moon_turn` radians, then the hallway's lamp and the candle.
pub fn lights(candle: Vec2, moon_turn: f32) -> [Light; 3] {
    let moon = Quat::from_rotation_z(moon_turn) * vec3(0.35, 1.0, 0.6);
    let flame = vec4(candle.x, candle.y, FLAME_HEIGHT, 1.0);
    [
        Light::new(moon.extend(0.0), vec3(0.03, 0.03, 0.05), vec3(0.2, 0.24, 0.35)),
        Light {
            attenuation: vec3(1.0, 0.0, 0.15),
            ..Light::new(HALL_LAMP.extend(1.0), Vec3::splat(0.04), vec3(1.0, 0.95, 0.8))
        },
        Light {
            attenuation: vec3(1.0, 0.0, 0.5),
            ..Light::new(flame, vec3(0.08, 0.06, 0.03), vec3(1.0, 0.7, 0.35))
        },
    ]
}
