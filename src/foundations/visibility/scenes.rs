//! The polygons that the trees are built from, and the meshes that the crowd is made of.

use std::f64::consts::TAU;

use glam::{DAffine3, DMat3, DMat4, DVec2, DVec3, dvec3};

use super::polygon::Polygon;
use super::volume::Cuboid;
use crate::foundations::shared::grid_cells;
use crate::geometry::patches::Patches;
use crate::geometry::teapot;
use crate::lesson::choice;
use crate::tracer::shapes::patch::Patch;

/// The height at which the plan cuts through a scene.
pub const PLAN_HEIGHT: f64 = 1.23;

/// A wall's two ends in the plan, and its height.
type Wall = [f64; 5];

/// C, B, D and A, in the order in which the tree gets them.
const FOUR_WALLS: [Wall; 4] = [
    [0.0, 1.0, 0.0, 3.0, 1.6],
    [-3.0, 2.0, -1.0, 2.0, 1.6],
    [1.0, 2.0, 3.0, 2.0, 1.6],
    [-2.0, 0.0, 2.0, 0.0, 1.6],
];

/// The first two pass through each other, so no order of whole walls is right.
const GALLERY: [Wall; 12] = [
    [-1.9, 0.6, 1.9, -0.4, 2.3],
    [-0.6, -1.8, 0.5, 1.9, 1.9],
    [-3.9, 1.4, -3.0, 3.6, 2.4],
    [-2.4, 3.9, 1.2, 3.9, 2.4],
    [2.0, 3.7, 3.9, 2.2, 2.2],
    [4.4, 1.2, 3.5, -0.9, 1.5],
    [3.7, -2.1, 2.1, -3.6, 1.3],
    [0.6, -3.7, -1.6, -3.3, 1.3],
    [-2.0, -2.7, -4.0, -2.1, 1.6],
    [-4.0, -0.9, -2.7, 0.9, 1.8],
    [1.2, 2.5, 2.7, 1.1, 1.7],
    [1.0, -2.1, 2.6, -1.2, 1.4],
];

fn numbered(outlines: impl Iterator<Item = Vec<DVec3>>) -> Vec<Polygon> {
    outlines.enumerate().filter_map(|(source, corners)| Polygon::new(corners, source)).collect()
}

fn walls(walls: &[Wall]) -> Vec<Polygon> {
    numbered(walls.iter().map(|&[x, y, to_x, to_y, top]| {
        vec![dvec3(x, y, 0.0), dvec3(to_x, to_y, 0.0), dvec3(to_x, to_y, top), dvec3(x, y, top)]
    }))
}

choice! { pub enum Scene { Gallery = "gallery", FourWalls = "four-walls", Teapot = "teapot" } }

impl Scene {
    pub fn polygons(self) -> Vec<Polygon> {
        match self {
            Self::Gallery => walls(&GALLERY),
            Self::FourWalls => walls(&FOUR_WALLS),
            Self::Teapot => {
                let triangles = triangles(&teapot::teapot(), dvec3(1.25, 1.25, 1.35), 2);
                numbered(triangles.chunks(3).map(<[_]>::to_vec))
            }
        }
    }

    /// A letter for each polygon, if there are few.
    pub fn letters(self) -> &'static str {
        match self {
            Self::Gallery => "ABCDEFGHIJKL",
            Self::FourWalls => "CBDA",
            Self::Teapot => "",
        }
    }
}

/// Three corners at a time. A patch's quadrilaterals are not flat, so they would not do.
pub fn triangles(patches: &Patches, scale: DVec3, steps: u32) -> Vec<DVec3> {
    let mut corners = Vec::new();
    for number in 0..patches.count() {
        let patch = Patch::new(patches, number, DMat4::from_scale(scale));
        for cell in grid_cells(steps, steps) {
            let points = cell.map(|uv| patch.at(uv).point);
            corners.extend([0, 1, 2, 0, 2, 3].map(|k| points[k]));
        }
    }
    corners
}

/// A closed surface with a hole, a little tilted. Its faces are trapezia, and flat.
pub fn ring() -> Vec<Polygon> {
    let place = DAffine3::from_translation(1.5 * DVec3::Z) * DAffine3::from_rotation_y(0.12);
    let point = |uv: DVec2| {
        let profile = 2.8 * DVec2::X + 1.15 * DVec2::from_angle(TAU * uv.y);
        place.transform_point3((profile.x * DVec2::from_angle(TAU * uv.x)).extend(profile.y))
    };
    numbered(grid_cells(10, 6).map(|cell| cell.map(point).to_vec()))
}

pub const BOX_FACES: usize = 6;

/// A box's faces, with outward normals, numbered from `first`.
pub fn faces(cuboid: &Cuboid, first: usize) -> Vec<Polygon> {
    let corners = cuboid.corners();
    let faces =
        [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
    let polygon =
        |(source, face): (_, [usize; 4])| Polygon::new(face.map(|k| corners[k]).into(), source);
    (first..).zip(faces).filter_map(polygon).collect()
}

/// The surfaces of the [`two_boxes`].
pub fn two_solids(shift: f64) -> [Vec<Polygon>; 2] {
    let [block, beam] = two_boxes(shift);
    [faces(&block, 0), faces(&beam, BOX_FACES)]
}

/// A block, and a beam that is turned so that no two of their faces share a plane.
pub fn two_boxes(shift: f64) -> [Cuboid; 2] {
    let axes =
        DMat3::from_rotation_z(-0.15) * DMat3::from_rotation_y(0.3) * DMat3::from_rotation_x(0.6);
    [
        Cuboid { centre: 1.5 * DVec3::Z, axes: DMat3::IDENTITY, half: dvec3(2.4, 2.4, 1.5) },
        Cuboid { centre: dvec3(0.0, shift, 2.2), axes, half: dvec3(4.0, 0.9, 0.9) },
    ]
}
