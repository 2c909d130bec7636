//! The room's part in the balance: which of its objects take part, and how finely.

use anyhow::Result;
use glam::{Vec2, Vec3};

use super::balance::Balance;
use super::form_factors::Quality;
use super::patches::Face;
use crate::chapters::ch26_lamps::mesh::RoomMesh;
use crate::chapters::ch26_lamps::room::materials::Finish;
use crate::chapters::ch26_lamps::room::shape::Shape;
use crate::chapters::ch26_lamps::room::{Arrangement, Object, Role};
use crate::chapters::ch26_lamps::{interior, room};
use crate::gl::{self, Gl};
use crate::lesson::{Frame, Param, Settings};

pub static WALL_DENSITY: Param<f64> = Param::real("wall-density", [1.0, 10.0], 10.0)
    .help("Elements to a metre of wall: 1 / eld")
    .opening(4.0)
    .on_a_card(10.0);
pub static FURNITURE_DENSITY: Param<f64> = Param::real("furniture-density", [1.0, 32.0], 20.0)
    .help("Elements to a metre of furniture")
    .opening(5.0)
    .on_a_card(16.0);
pub static DETAIL: Param<i32> = Param::integer("detail", [0, 2], 2).help("What the hemicubes see: 0 the bare room, 1 its furniture too, 2 the teapot and ornaments too")
.opening(1)
.on_a_card(2);
pub static MACROELEMENT: Param<i32> = Param::integer("macroelement", [1, 8], 5)
    .help("The side of a macroelement, in elements")
    .opening(3);
pub static HEMICUBE_SIZE: Param<i32> = Param::integer("hemicube-size", [4, 96], 36)
    .help("The side of a hemicube's top, in pixels; an odd number is rounded up")
    .on_a_card(64);
pub static DEPTH_SPLIT: Param<bool> = Param::switch("depth-split", true)
    .help("Draw each face of a hemicube twice: near, and far")
    .opening(false);
pub static BLOCK: Param<i32> = Param::integer("block", [16, 1024], 1024)
    .help("How many hemicubes one draw makes, at most")
    .opening(128);

/// All that the form factors depend on. No light is among it.
#[derive(Clone, PartialEq)]
pub struct Plan {
    arrangement: Arrangement,
    densities: [f32; 2],
    detail: i32,
    quality: Quality,
}

impl Plan {
    pub fn new(settings: &Settings) -> Self {
        let whole = |param| settings.int(param) as u32;
        Self {
            arrangement: Arrangement { candle: Vec2::ZERO, ..interior::arrangement(settings) },
            densities: [&WALL_DENSITY, &FURNITURE_DENSITY].map(|param| settings.real(param)),
            detail: settings.int(&DETAIL),
            quality: Quality {
                macroelement: whole(&MACROELEMENT),
                side: whole(&HEMICUBE_SIZE).next_multiple_of(2),
                splits_depth: settings.on(&DEPTH_SPLIT),
                block: whole(&BLOCK),
            },
        }
    }

    /// The candle stays out, so that moving its light needs no new form factors.
    fn includes(&self, object: &Object) -> bool {
        match object.role {
            Role::Shell => true,
            Role::Furniture | Role::Ornament => {
                self.detail > 0 && !["candle", "candlestick"].contains(&object.name)
            }
            Role::LightSource | Role::Exterior => false,
        }
    }

    fn face<'a>(&self, number: u32, object: &Object, face: &'a room::Face) -> Face<'a> {
        let is_curved = matches!(face.shape, Shape::Curved(_));
        let is_small = is_curved || object.role == Role::Ornament;
        let [walls, furniture] = self.densities;
        Face {
            shape: &face.shape,
            object: number,
            material: face.finish as u32,
            eld: 1.0 / if object.role == Role::Furniture || is_curved { furniture } else { walls },
            is_seen: !is_small || self.detail > 1,
            // Otherwise each fold of a curtain would be several patches.
            onepatch: is_curved && face.finish == Finish::Cloth,
        }
    }
}

/// The objects that take part, and the balance among them.
pub struct Scene {
    objects: Vec<Object>,
    pub balance: Balance,
}

impl Scene {
    pub fn new(frame: &Frame, plan: &Plan) -> Result<Self> {
        let mut objects = room::objects(&plan.arrangement);
        objects.retain(|object| plan.includes(object));
        let mut faces = Vec::new();
        for (number, object) in (0..).zip(&objects) {
            faces.extend(object.faces.iter().map(|face| plan.face(number, object, face)));
        }
        let balance = Balance::new(frame, &faces, plan.quality)?;
        Ok(Self { objects, balance })
    }

    /// Draws what an eye sees of them, with the program in use.
    #[doc(alias = "DrawRadianceElements")]
    pub fn draw(&self, gl: &Gl, eye: Vec3) {
        let atlas = &self.balance.atlas;
        for (number, corners) in &atlas.objects {
            let object = &self.objects[*number as usize];
            if object.is_seen_from(eye) {
                let _fronts_only = (!object.is_two_sided).then(|| gl.with_culling(gl::BACK));
                atlas.array.draw_range(gl::TRIANGLES, corners.clone());
            }
        }
    }
}

/// The objects that take no part. They get one irradiance, as if it were ambient light.
pub fn bystanders(frame: &Frame, plan: &Plan) -> Result<RoomMesh> {
    let mut objects = interior::objects(frame.settings);
    objects.retain(|object| !plan.includes(object));
    RoomMesh::new(frame.gl, objects)
}
