//! The building: walls with their windows and door, floors, ceilings and the hallway.

use std::f32::consts::TAU;

use glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3};

use super::builder::{BACK, BOTTOM, Builder, ENDS, FRONT, TOP, WHOLE, place};
use super::geometry::{Mesh, Vertex};
use super::materials::MaterialId::{self, *};
use super::{BOUNDS, HALLWAY, Object, Role};

const HEIGHT: f32 = 3.0;
const THICKNESS: f32 = 0.1;

/// Openings, by their corners (along the wall, up).
const WINDOWS: [[Vec2; 2]; 2] =
    [[vec2(-2.2, 0.9), vec2(-1.0, 2.4)], [vec2(1.0, 0.9), vec2(2.2, 2.4)]];
const DOORWAY: [Vec2; 2] = [vec2(0.5, 0.0), vec2(1.4, 2.05)];

pub fn objects() -> Vec<Object> {
    let (north, west) = (place(2.0 * Vec3::Y, 180.0), place(-3.0 * Vec3::X, -90.0));
    let (south, east) = (place(-2.0 * Vec3::Y, 0.0), place(3.0 * Vec3::X, 90.0));
    let mut objects = vec![
        door(),
        door_case(west),
        picture(east),
        window(north, WINDOWS[0]),
        window(north, WINDOWS[1]),
        curtains(north),
    ];
    objects.extend(wall("north wall", north, Wallpaper, 3.0, &WINDOWS));
    objects.extend(wall("south wall", south, Wallpaper, 3.0, &[]));
    objects.extend(wall("east wall", east, RedWall, 2.0, &[]));
    objects.extend(wall("west wall", west, Wallpaper, 2.0, &[DOORWAY]));
    objects.extend([floor(), ceiling(), hallway(), partition(west), exterior()]);
    objects
}

/// A wall with the sides of its openings, and its skirting and cornice.
fn wall(
    name: &'static str,
    place: Mat4,
    material: MaterialId,
    half: f32,
    openings: &[[Vec2; 2]],
) -> [Object; 2] {
    let mut wall = Builder::on_wall(name, Role::Shell, place);
    wall.wall(material, [vec2(-half, 0.0), vec2(half, HEIGHT)], openings);
    let mut ends = vec![-half];
    for &[low, high] in openings {
        wall.hollow(Paint, [low.x, -THICKNESS, low.y], [high.x, 0.0, high.y], &[FRONT, BACK]);
        if low.y == 0.0 {
            ends.extend([low.x, high.x]);
        }
    }
    ends.push(half);

    let mut trim = Builder::on_wall("mouldings", Role::Ornament, place);
    let hidden = |against: Vec3| [BACK, against, ENDS[0], ENDS[1]];
    for stretch in ends.chunks(2) {
        trim.block(Paint, [stretch[0], 0.0, 0.0], [stretch[1], 0.02, 0.14], &hidden(BOTTOM));
    }
    trim.block(Paint, [-half, 0.0, HEIGHT - 0.1], [half, 0.05, HEIGHT], &hidden(TOP));
    [trim.object, wall.object]
}

/// A frame of six panes with no glass, and a sill.
fn window(place: Mat4, [low, high]: [Vec2; 2]) -> Object {
    let mut window = Builder::on_wall("window", Role::Furniture, place);
    let (inner, y) = ([low + 0.05, high - 0.05], [-0.08, -0.03]);
    window.border(Paint, inner, 0.05, y);
    let middle = (low.x + high.x) / 2.0;
    let (foot, head) = ([middle - 0.03, y[0], inner[0].y], [middle + 0.03, y[1], inner[1].y]);
    window.block(Paint, foot, head, &[TOP, BOTTOM]);
    for z in [1.0, 2.0].map(|third| low.y + (high.y - low.y) * third / 3.0) {
        window.block(Paint, [inner[0].x, -0.07, z - 0.02], [inner[1].x, -0.04, z + 0.02], &ENDS);
    }
    window.block(Paint, [low.x - 0.06, 0.0, low.y - 0.04], [high.x + 0.06, 0.08, low.y], &[BACK]);
    window.object
}

/// A pair for each window, drawn aside, on a rail.
fn curtains(place: Mat4) -> Object {
    const FOLDS: f32 = 3.0;
    const WIDTH: f32 = 0.36;
    const DEPTH: f32 = 0.03;
    let mut curtains = Builder::on_wall("curtains", Role::Ornament, place);
    curtains.object.is_two_sided = true;
    for [low, high] in WINDOWS {
        for start in [low.x, high.x + WIDTH] {
            let cloth = Mesh::grid([18, 1], |uv| {
                let (sine, cosine) = (TAU * FOLDS * uv.x).sin_cos();
                Vertex {
                    position: vec3(start - WIDTH * uv.x, 0.12 + DEPTH * sine, 0.2 + 2.35 * uv.y),
                    normal: vec3(TAU * FOLDS * DEPTH * cosine, WIDTH, 0.0).normalize(),
                    coordinates: uv,
                }
            });
            curtains.mesh(Cloth, cloth);
        }
        curtains.block(Brass, [low.x - 0.42, 0.105, 2.55], [high.x + 0.42, 0.135, 2.58], &[]);
    }
    curtains.object
}

fn picture(place: Mat4) -> Object {
    let mut picture = Builder::on_wall("picture", Role::Furniture, place);
    let (low, high) = (vec2(-0.12, 1.6), vec2(0.92, 2.4));
    let sides = [(low.x - high.x) * Vec3::X, (high.y - low.y) * Vec3::Z];
    picture.quad(Picture, vec3(high.x, 0.015, low.y), sides, WHOLE);
    picture.border(Wood, [low, high], 0.06, [0.0, 0.04]);
    picture.object
}

/// It stands open at a right angle, with two raised panels on each side.
fn door() -> Object {
    let mut door = Builder::new("door", Role::Furniture, place(vec3(-3.0, -1.42, 0.0), 0.0));
    door.block(Paint, [0.0, -0.02, 0.0], [0.9, 0.02, 2.05], &[BOTTOM]);
    for [bottom, top] in [[0.2, 0.85], [1.05, 1.88]] {
        door.block(Paint, [0.15, -0.03, bottom], [0.75, 0.03, top], &[]);
    }
    door.block(Brass, [0.8, -0.07, 0.98], [0.83, 0.07, 1.01], &[]);
    door.object
}

fn door_case(west: Mat4) -> Object {
    let mut case = Builder::on_wall("door case", Role::Ornament, west);
    let [low, high] = DOORWAY;
    for (x, out) in [(low.x, -0.08), (high.x, 0.08)] {
        case.block(Paint, [x, 0.0, 0.0], [x + out, 0.025, high.y], &[BACK, TOP, BOTTOM]);
    }
    case.block(Paint, [low.x - 0.08, 0.0, high.y], [high.x + 0.08, 0.025, high.y + 0.08], &[BACK]);
    case.object
}

fn floor() -> Object {
    let mut floor = Builder::new("floor", Role::Shell, Mat4::IDENTITY);
    floor.rectangle(Floor, vec3(-3.0, -2.0, 0.0), [6.0 * Vec3::X, 4.0 * Vec3::Y]);
    floor.object
}

fn ceiling() -> Object {
    let mut ceiling = Builder::new("ceiling", Role::Shell, Mat4::IDENTITY);
    ceiling.rectangle(Ceiling, vec3(-3.0, 2.0, HEIGHT), [6.0 * Vec3::X, -4.0 * Vec3::Y]);
    ceiling.object.wall = Some(Vec4::new(0.0, 0.0, -1.0, HEIGHT));
    ceiling.object
}

fn hallway() -> Object {
    let mut hallway = Builder::new("hallway", Role::Shell, Mat4::IDENTITY);
    let [low, high] = HALLWAY;
    hallway.hollow(Paint, low.into(), high.into(), &[Vec3::X, BOTTOM]);
    hallway.rectangle(Floor, low, [(high - low) * Vec3::X, (high - low) * Vec3::Y]);
    hallway.object
}

/// The hallway's side of the west wall.
fn partition(west: Mat4) -> Object {
    let mut partition = Builder::on_wall("partition", Role::Shell, west);
    partition.place = place(HALLWAY[1].x * Vec3::X, 90.0);
    let [low, high] = DOORWAY;
    let doorway = [vec2(-high.x, low.y), vec2(-low.x, high.y)];
    partition.wall(Paint, [vec2(HALLWAY[0].y, 0.0), vec2(HALLWAY[1].y, HEIGHT)], &[doorway]);
    partition.object
}

fn exterior() -> Object {
    let mut exterior = Builder::new("exterior", Role::Exterior, Mat4::IDENTITY);
    let [low, high] = BOUNDS;
    exterior.block(Paint, low.into(), high.into(), &[FRONT]);
    exterior.place = place(high.y * Vec3::Y, 0.0);
    exterior.wall(Paint, [vec2(low.x, low.z), vec2(high.x, high.z)], &WINDOWS);
    exterior.object
}
