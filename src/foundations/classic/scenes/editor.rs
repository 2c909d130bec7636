//! A small editor of segments, which finds by selection the one to delete.
//!
//! The drawing lives in the parameters, so that a command can repeat it.

use glam::{IVec2, Vec2};

use super::picking::{REACH, cursor, move_cursor, select, selection, square};
use super::program::*;
use crate::foundations::classic::glu::*;
use crate::foundations::classic::params::{PEN, SEGMENTS};
use crate::gl::legacy::*;
use crate::lesson::Settings;

/// The grid's last line, along each axis.
const LAST: i32 = 20;

/// A point of the grid as four digits, xxyy.
fn encoded(point: IVec2) -> i32 {
    100 * point.x + point.y
}

fn decoded(digits: i32) -> IVec2 {
    IVec2::new(digits / 100, digits % 100).min(IVec2::splat(LAST))
}

/// The point of the grid that is nearest to these shares of the window.
fn snapped(at: Vec2) -> IVec2 {
    (at.clamp(Vec2::ZERO, Vec2::ONE) * LAST as f32).round().as_ivec2()
}

fn grid_vertex(point: IVec2) -> Call {
    let Vec2 { x, y } = REACH * (2.0 * point.as_vec2() / LAST as f32 - 1.0);
    Vertex2f(x, y)
}

/// A slot whose ends coincide is empty.
fn ends(settings: &Settings, slot: usize) -> Option<[IVec2; 2]> {
    let digits = settings.int(&SEGMENTS[slot]);
    Some([digits / 10_000, digits % 10_000].map(decoded)).filter(|[from, to]| from != to)
}

fn set_ends(settings: &mut Settings, slot: usize, [from, to]: [IVec2; 2]) {
    settings.set(&SEGMENTS[slot], 10_000 * encoded(from) + encoded(to));
}

fn segments(settings: &Settings) -> Vec<(usize, [IVec2; 2])> {
    (0..SEGMENTS.len()).filter_map(|slot| Some((slot, ends(settings, slot)?))).collect()
}

fn pending_start(settings: &Settings) -> Option<IVec2> {
    Some(settings.int(&PEN)).filter(|&digits| digits >= 0).map(decoded)
}

fn named_segments(settings: &Settings) -> Call {
    let named = |(slot, ends): (usize, [IVec2; 2])| {
        all([LoadName(slot as u32), primitive(LINES, ends.map(grid_vertex))])
    };
    let mut calls = segments(settings).into_iter().map(named);
    all([all(calls.next()), routine("drawOtherSegments()", calls)])
}

pub const EDITOR: Scene = Scene {
    title: "An editor",
    rule: "glLoadName(i) before each segment tells which was hit",
    modern: "Click two places to add a segment; there is room for twelve. Click a segment between \
             its ends to delete it. Drag an end to move it.",
    ..Scene::of(editor)
};

fn editor(input: &Input) -> Vec<Call> {
    let (settings, at) = (input.settings, cursor(input.settings));
    // A point of even size sits squarely on a corner between pixels.
    let dots = |pixels: f32, points: Vec<IVec2>| {
        let size = PointSize(2.0 * input.pixels(pixels / 2.0));
        all([size, primitive(POINTS, points.into_iter().map(grid_vertex))])
    };
    let grid = (1..LAST).flat_map(|x| (1..LAST).map(move |y| IVec2::new(x, y))).collect();
    let corners = segments(settings).into_iter().flat_map(|(_, ends)| ends).collect();
    let scene = [
        all([ortho(REACH.into(), 1.0), Color3f(0.3, 0.33, 0.4), dots(2.0, grid)]),
        colour(0),
        input.line_width(4.0),
        named_segments(settings),
        colour(3),
        dots(10.0, corners),
        all([colour(1), dots(12.0, pending_start(settings).into_iter().collect())]),
        all([Color3f(1.0, 1.0, 1.0), input.line_width(1.0), square(at)]),
    ];
    vec![select(at, input.side as f32, named_segments(settings)), routine("drawScene()", scene)]
}

/// The end of a segment that lies here: twice its slot, and 1 more for its second end.
pub fn handle_at(settings: &Settings, at: Vec2) -> Option<usize> {
    let handle = |(slot, ends): (usize, [IVec2; 2])| {
        Some(2 * slot + ends.iter().position(|&end| end == snapped(at))?)
    };
    segments(settings).into_iter().find_map(handle)
}

/// Moves every end that meets this one, but never onto another corner, which would then follow it.
pub fn drag(settings: &mut Settings, handle: usize, at: Vec2) {
    let held = ends(settings, handle / 2).filter(|_| handle_at(settings, at).is_none());
    let Some(corner) = held.map(|ends| ends[handle % 2]) else { return };
    for (slot, ends) in segments(settings) {
        set_ends(settings, slot, ends.map(|end| if end == corner { snapped(at) } else { end }));
    }
}

/// Ends the segment that was begun, or deletes the one that is hit, or else begins a new one.
pub fn click(settings: &mut Settings, at: Vec2) {
    move_cursor(settings, at);
    let selection = selection(&select(at, 1.0, named_segments(settings)));
    let hit = selection.picked().last().and_then(|(_, names)| names.first().copied());
    let free = (0..SEGMENTS.len()).find(|&slot| ends(settings, slot).is_none());
    match (pending_start(settings), hit.filter(|_| handle_at(settings, at).is_none()), free) {
        (Some(from), _, _) => {
            free.into_iter().for_each(|slot| set_ends(settings, slot, [from, snapped(at)]));
            settings.set(&PEN, -1);
        }
        (None, Some(slot), _) => set_ends(settings, slot as usize, [IVec2::ZERO; 2]),
        (None, None, Some(_)) => settings.set(&PEN, encoded(snapped(at))),
        (None, None, None) => {}
    }
}
