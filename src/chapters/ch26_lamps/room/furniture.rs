//! The table, the chairs, the carpet, and the bookcases with their books.

use glam::{Mat4, Vec3, vec2, vec3};

use super::builder::{BACK, BOTTOM, Builder, ENDS, FRONT, TOP, WHOLE, place};
use super::materials::MaterialId::*;
use super::patterns::BOOK_COLOURS;
use super::{Object, Role, TABLE};
use crate::geometry::hash::hash;

/// A bookcase's inner half-width, its depth, the thickness of its boards and the step of its shelves.
const HALF: f32 = 0.58;
const DEPTH: f32 = 0.35;
const BOARD: f32 = 0.02;
const STEP: f32 = 0.4;

/// The middle of the low bookcase's top.
pub const VASE_PLACE: Vec3 = vec3(3.0 - DEPTH / 2.0, -1.1, 3.0 * STEP);

const CORNERS: [[f32; 2]; 4] = [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]];

pub fn objects() -> Vec<Object> {
    let mut objects = vec![table()];
    let seats = [(0.5, -0.55, 0.0), (0.5, 0.95, 180.0), (1.5, 0.2, 90.0)];
    objects.extend(seats.map(|(x, y, degrees)| chair(place(vec3(x, y, 0.0), degrees))));
    let (tall, low) = (place(vec3(1.4, -2.0, 0.0), 0.0), place(vec3(3.0, VASE_PLACE.y, 0.0), 90.0));
    for (place, shelves) in [(tall, 5), (low, 3)] {
        objects.extend([books(place, shelves), bookcase(place, shelves)]);
    }
    objects.push(carpet());
    objects
}

fn table() -> Object {
    let mut table = Builder::new("table", Role::Furniture, place(TABLE.with_z(0.0), 0.0));
    table.block(Wood, [-0.7, -0.4, 0.71], [0.7, 0.4, TABLE.z], &[]);
    for [x, y] in CORNERS {
        table.block(Wood, [0.58 * x, 0.28 * y, 0.0], [0.64 * x, 0.34 * y, 0.71], &[TOP, BOTTOM]);
    }
    for side in [1.0, -1.0] {
        let (long, short) = ([TOP, ENDS[0], ENDS[1]], [TOP, FRONT, BACK]);
        table.block(Wood, [-0.58, 0.3 * side, 0.63], [0.58, 0.32 * side, 0.71], &long);
        table.block(Wood, [0.6 * side, -0.28, 0.63], [0.62 * side, 0.28, 0.71], &short);
    }
    table.object
}

/// The back legs go on up, and hold two rails with slats between them.
fn chair(place: Mat4) -> Object {
    let mut chair = Builder::new("chair", Role::Furniture, place);
    chair.block(Wood, [-0.21, -0.21, 0.41], [0.21, 0.21, 0.45], &[]);
    chair.block(Cloth, [-0.18, -0.16, 0.45], [0.18, 0.19, 0.475], &[BOTTOM]);
    for [x, y] in CORNERS {
        chair.block(Wood, [0.17 * x, 0.17 * y, 0.0], [0.21 * x, 0.21 * y, 0.41], &[TOP, BOTTOM]);
    }
    for x in [1.0, -1.0] {
        chair.block(Wood, [0.17 * x, -0.21, 0.45], [0.21 * x, -0.17, 0.9], &[BOTTOM]);
        chair.block(Wood, [0.18 * x, -0.17, 0.16], [0.2 * x, 0.17, 0.19], &[FRONT, BACK]);
    }
    for [bottom, top] in [[0.53, 0.56], [0.82, 0.89]] {
        chair.block(Wood, [-0.17, -0.2, bottom], [0.17, -0.18, top], &ENDS);
    }
    for x in [-0.095, 0.0, 0.095] {
        chair.block(Wood, [x - 0.02, -0.196, 0.56], [x + 0.02, -0.184, 0.82], &[TOP, BOTTOM]);
    }
    chair.object
}

fn carpet() -> Object {
    let mut carpet = Builder::new("carpet", Role::Furniture, place(TABLE.with_z(0.007), 0.0));
    carpet.quad(Carpet, vec3(-1.5, -1.1, 0.0), [3.0 * Vec3::X, 2.2 * Vec3::Y], WHOLE);
    carpet.object
}

fn bookcase(place: Mat4, shelves: u32) -> Object {
    let mut case = Builder::on_wall("bookcase", Role::Furniture, place);
    let top = STEP * shelves as f32;
    for x in [1.0, -1.0] {
        case.block(Wood, [HALF * x, 0.0, 0.0], [(HALF + BOARD) * x, DEPTH, top], &[BACK, BOTTOM]);
    }
    case.rectangle(Wood, vec3(HALF, 0.025, top), [-top * Vec3::Z, -2.0 * HALF * Vec3::X]);
    for shelf in 0..=shelves {
        let z = shelf_top(shelf);
        case.block(Wood, [-HALF, 0.0, z - BOARD], [HALF, DEPTH, z], &[BACK, ENDS[0], ENDS[1]]);
    }
    case.object
}

fn shelf_top(shelf: u32) -> f32 {
    (STEP * shelf as f32).max(BOARD)
}

/// Each shelf is filled part of the way, from alternate ends.
fn books(place: Mat4, shelves: u32) -> Object {
    let mut books = Builder::on_wall("books", Role::Ornament, place);
    for shelf in 0..shelves {
        let seed = 8 * shelves + shelf;
        let length = 0.7 + 0.35 * hash(seed, 0);
        let mut x = if shelf % 2 == 0 { -HALF + 0.005 } else { HALF - length - 0.005 };
        let end = x + length;
        for number in 1.. {
            let [thick, tall, deep, cloth] = [0, 1, 2, 3].map(|i| hash(seed, 4 * number + i));
            let size = vec3(0.045 + 0.04 * thick, 0.26 + 0.04 * deep, 0.22 + 0.11 * tall);
            if x + size.x > end {
                break;
            }
            let colour = (cloth * BOOK_COLOURS.len() as f32).floor();
            book(&mut books, vec3(x, 0.025, shelf_top(shelf)), size, colour);
            x += size.x + 0.002;
        }
    }
    books.object
}

/// A spine, two covers and the top of the pages.
fn book(books: &mut Builder, low: Vec3, size: Vec3, colour: f32) {
    let [x, y, z] = Vec3::AXES.map(|axis| axis * size);
    let at = |s: f32, t: f32| vec2((colour + s) / BOOK_COLOURS.len() as f32, t);
    books.quad(Books, low + x + y, [-x, z], [at(0.08, 0.0), at(0.92, 1.0)]);
    // The covers take their colour from a plain spot of the spine.
    books.quad(Books, low + x, [y, z], [at(0.5, 0.35); 2]);
    books.quad(Books, low + y, [-y, z], [at(0.5, 0.35); 2]);
    books.rectangle(Paper, low + z, [x, y]);
}
