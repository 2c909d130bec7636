//! The state itself: saving it, asking for it, and the error flag.

use glam::Vec2;

use super::program::*;
use crate::foundations::classic::params::Group;
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;

pub const ATTRIBUTES: Scene = Scene {
    title: "Saving state",
    rule: "glPopAttrib restores only the groups that were pushed",
    modern: "The stack is gone. A program keeps its own struct of state and copies it, or sets \
             all that a draw needs before each draw. A chooses the group.",
    labels: &[
        (0.810, 0.833, "before the push"),
        (0.810, 0.500, "changed"),
        (0.810, 0.167, "after the pop"),
    ],
    ..Scene::of(attributes)
};

fn attributes(input: &Input) -> Vec<Call> {
    let group: &[Enum] = match input.settings.chosen(&params::GROUP) {
        Group::All => &[ALL_ATTRIB_BITS],
        Group::Current => &[CURRENT_BIT],
        Group::Line => &[LINE_BIT],
        Group::Polygon => &[POLYGON_BIT],
        Group::Enable => &[ENABLE_BIT],
    };
    let figure = |y: f32| {
        let pentagon: Vec<[f32; 2]> = (0..5_u8)
            .map(|i| (0.75 * Vec2::from_angle((90.0 + 72.0 * f32::from(i)).to_radians())).into())
            .collect();
        let zigzag = [[1.1, -0.6], [1.6, 0.7], [2.1, -0.6], [2.6, 0.7]];
        let shapes =
            [Translatef(-1.9, y, 0.0), draw_2d(POLYGON, &pentagon), draw_2d(LINE_STRIP, &zigzag)];
        routine("drawFigure()", [pushed(shapes)])
    };
    let bands = (0..128).map(|byte| if byte < 64 { 0xFF } else { 0 }).collect();
    vec![
        all([ortho(3.0, 1.0), colour(0), input.line_width(2.0), figure(2.0)]),
        PushAttrib(group),
        all([colour(3), input.line_width(6.0), Enable(POLYGON_STIPPLE), PolygonStipple(bands)]),
        all([Enable(LINE_STIPPLE), LineStipple(input.pixels(1.0) as i32, 0x0FFF), figure(0.0)]),
        all([PopAttrib(), figure(-2.0)]),
    ]
}

pub const QUERIES: Scene = Scene {
    title: "Queries and errors",
    rule: "the flag keeps the first error, and reading clears it",
    modern: "A wrong call does nothing, and the program goes on. glGetError remains, but debug \
             output now says what was wrong. Matrices and colours are the program's own to keep.",
    ..Scene::of(queries)
};

fn queries(input: &Input) -> Vec<Call> {
    let blade = |i: u8| {
        let shape = draw_2d(TRIANGLES, &[[0.0, 0.0], [0.85, 0.0], [0.6, 0.45]]);
        pushed([Rotatef(60.0 * f32::from(i), 0.0, 0.0, 1.0), shape])
    };
    vec![
        all([Color3s(32767, 24575, 8191), GetFloatv(CURRENT_COLOR)]),
        all([Normal3b(0, -128, 127), GetFloatv(CURRENT_NORMAL)]),
        all([TexCoord4f(1.0, 2.0, 0.0, 4.0), GetFloatv(CURRENT_TEXTURE_COORDS)]),
        all([IsEnabled(LIGHTING), GetMaterialfv(FRONT, SHININESS)]),
        all([PushMatrix(), input.spin(), GetFloatv(MODELVIEW_STACK_DEPTH)]),
        all([Lightfv(LIGHT0, POSITION, [1.0, 0.0, 0.0, 0.0]), GetLightfv(LIGHT0, POSITION)]),
        all([GenLists(2), IsList(2), IsList(3)]),
        NewList(1, COMPILE_AND_EXECUTE),
        routine("drawPinwheel()", (0..6).map(blade)),
        EndList(),
        all([PopMatrix(), PopMatrix(), LineWidth(-1.0), GetError(), GetError()]),
    ]
}
