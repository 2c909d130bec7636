//! Selection: the scene is submitted twice, first through a tiny window round the cursor.

use glam::Vec2;

use super::program::*;
use crate::foundations::classic::machine::{Machine, Selection};
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;
use crate::lesson::{DisplayMode, Settings};

/// The window shows x and y from −`REACH` to `REACH`.
pub const REACH: f32 = 2.0;

/// Submits the objects through a square of side 0.2. `at` is in shares of the window.
pub fn select(at: Vec2, side: f32, objects: Call) -> Call {
    let reach = f64::from(REACH);
    let volume = [
        pick_matrix(at * side, side * 0.1 / REACH, side),
        Ortho(-reach, reach, -reach, reach, -1.0, 1.0),
    ];
    all([
        all([SelectBuffer(512), RenderMode(SELECT), InitNames(), PushName(0)]),
        all([MatrixMode(PROJECTION), pushed([all(volume), objects]), RenderMode(RENDER)]),
    ])
}

pub fn selection(calls: &Call) -> Selection {
    let machine = Machine::run(std::slice::from_ref(calls), 1);
    machine.map(|machine| machine.selection).unwrap_or_default()
}

/// An object's names, and its corners.
const OBJECTS: [(&[u32], &[[f32; 2]]); 3] = [
    (&[1], &[[-1.6, -0.4], [0.4, -0.4], [0.4, 1.5], [-1.6, 1.5]]),
    (&[2], &[[0.3, -1.6], [1.7, -1.6], [1.7, 0.7]]),
    (&[2, 1], &[[-1.1, -1.3], [1.1, -0.6], [-0.1, 0.7]]),
];

/// Each object is nearer than the one before.
fn object(index: usize) -> Call {
    let corners = OBJECTS[index].1.iter().map(|&[x, y]| Vertex3f(x, y, 0.25 * index as f32));
    routine(format!("drawObject({index})"), [primitive(POLYGON, corners)])
}

/// In shares of the window.
pub fn cursor(settings: &Settings) -> Vec2 {
    Vec2::new(settings.real(&params::PICK_X), settings.real(&params::PICK_Y))
}

pub fn move_cursor(settings: &mut Settings, at: Vec2) {
    settings.set_rounded(&params::PICK_X, at.x, 3);
    settings.set_rounded(&params::PICK_Y, at.y, 3);
}

/// The outline of the pick square.
pub fn square(at: Vec2) -> Call {
    let corners = [[-0.1, -0.1], [0.1, -0.1], [0.1, 0.1], [-0.1, 0.1]];
    let middle = REACH * (2.0 * at - 1.0);
    draw_2d(LINE_LOOP, &corners.map(|corner| (Vec2::from(corner) + middle).into()))
}

pub const PICKING: Scene = Scene {
    title: "Picking",
    rule: "a record: name count, least z, greatest z, names",
    modern: "The CPU clips to the pick volume, so hidden objects are hit too. A buffer of \
             object numbers, the usual modern way, sees only the nearest. Click or drag.",
    insets: &[(
        "numbers",
        ColourBuffer::Auxiliary,
        DisplayMode::Grey { black: 0.0, white: 3.0 / 255.0 },
    )],
    ..Scene::of(picking)
};

fn picking(input: &Input) -> Vec<Call> {
    let (at, side) = (cursor(input.settings), input.side as f32);
    let named = [LoadName(1), object(0), LoadName(2), object(1), PushName(1), object(2), PopName()];
    let pick = select(at, side, all(named));
    let selection = selection(&pick);
    let is_hit = |names: &[u32]| selection.picked().iter().any(|hit| hit.1 == names);
    let hit = OBJECTS.iter().filter(|(names, _)| is_hit(names));
    let marks = hit.map(|(_, corners)| draw_2d(LINE_LOOP, corners));
    let scene = [
        all([ortho(REACH.into(), 1.0), input.line_width(3.0)]),
        all((0..3).flat_map(|index| [colour(index), object(index)])),
        all([Color3f(1.0, 1.0, 1.0), all(marks), Color3f(0.1, 0.4, 1.0), square(at)]),
    ];
    let numbered = (0..3).flat_map(|index| [Color3ub(index + 1, 0, 0), object(index.into())]);
    let pixel = (at * side).min(Vec2::splat(side - 1.0)).as_ivec2();
    vec![
        all([pick, routine("drawScene()", scene), DrawBuffer(AUX0), ReadBuffer(AUX0)]),
        routine("drawNumbersAsColours()", [Disable(DITHER), Enable(DEPTH_TEST), all(numbered)]),
        PixelStorei(PACK_ALIGNMENT, 1),
        ReadPixels(pixel.x, pixel.y, 1, 1, RED, UNSIGNED_BYTE),
    ]
}
