//! Primitives, their shading and their patterns.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use super::program::*;
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;

pub const SQUARE: Scene = Scene {
    title: "A white square",
    rule: "a vertex captures the current colour, normal and (s, t)",
    modern: "The vertices between glBegin and glEnd are collected in a buffer and drawn at \
             once. A convex polygon becomes a fan of triangles.",
    ..Scene::of(square)
};

fn square(_: &Input) -> Vec<Call> {
    vec![
        ortho(1.0, 1.0),
        draw_2d(POLYGON, &[[-0.5, -0.5], [-0.5, 0.5], [0.5, 0.5], [0.5, -0.5]]),
        Flush(),
    ]
}

pub const FIRST_LINES: Scene = Scene {
    title: "First lines",
    rule: "a colour lasts until it is changed",
    modern: "Each vertex carries its own colour. A core driver may refuse wide lines, so each \
             becomes a quad whose corners the shader moves apart.",
    function: Some("place"),
    ..Scene::of(lines)
};

fn lines(input: &Input) -> Vec<Call> {
    let line = |ink, x, y| all([ink, Vertex2i(0, 0), Vertex2i(x, y)]);
    let lines = [line(Color3ub(0, 255, 0), -9, 0), line(Color3ub(255, 0, 255), 9, 9)];
    vec![ortho(10.0, 1.0), input.line_width(3.0), primitive(LINES, lines)]
}

pub const PRIMITIVES: Scene = Scene {
    title: "The ten primitives",
    rule: "strip (0,1,2), (2,1,3)    quad strip (0,1,3,2)",
    modern: "Seven kinds remain. Quads, quad strips and polygons are cut into triangles.",
    labels: &[
        (0.143, 0.674, "POINTS"),
        (0.381, 0.674, "LINES"),
        (0.619, 0.674, "LINE_STRIP"),
        (0.857, 0.674, "LINE_LOOP"),
        (0.262, 0.388, "TRIANGLES"),
        (0.500, 0.388, "TRIANGLE_STRIP"),
        (0.738, 0.388, "TRIANGLE_FAN"),
        (0.262, 0.102, "QUADS"),
        (0.500, 0.102, "QUAD_STRIP"),
        (0.738, 0.102, "POLYGON"),
    ],
    ..Scene::of(ten_kinds)
};

fn ten_kinds(input: &Input) -> Vec<Call> {
    let zigzag: Vec<_> =
        (0..8).map(|i| [(i / 2) as f32 * 2.0 + (i % 2) as f32, (1 - i % 2) as f32 * 6.0]).collect();
    let circle =
        (0..100).map(|i| (3.0 * Vec2::from_angle(TAU * i as f32 / 100.0) + 3.0).to_array());
    let fan =
        [[0.0, 0.0, 0.0], [1.4, 0.0, 0.0], [1.0, 1.0, 0.1], [0.0, 1.4, 0.2], [-1.0, 1.0, 0.3]];
    let figure = |kind: Enum, column: f32, row: f32| {
        let flat =
            |points: &[[f32; 2]]| points.iter().map(|&[x, y]| Vec3::new(x, y, 0.0)).collect();
        let points: Vec<Vec3> = match kind {
            TRIANGLE_FAN => fan.map(|at| 3.0 * Vec3::from(at) + Vec3::new(3.0, 1.0, 0.0)).into(),
            LINE_LOOP => flat(&circle.clone().collect::<Vec<_>>()),
            QUADS => flat(&[0, 1, 3, 2, 4, 5, 7, 6].map(|i| zigzag[i])),
            POLYGON => flat(&[[0.0, 0.0], [0.0, 6.0], [6.0, 6.0], [7.0, 3.0], [6.0, 0.0]]),
            _ => flat(&zigzag),
        };
        let shade = |k: usize| colour(if kind == LINE_LOOP { k / 20 } else { k });
        let vertices = points.iter().enumerate().flat_map(|(k, &point)| [shade(k), vertex(point)]);
        let place = Translatef(10.0 * column - 18.5, 9.0 - 12.0 * row, 0.0);
        let figure = pushed([place, primitive(kind, vertices)]);
        routine(format!("glBegin({kind}); ... glEnd()"), [figure])
    };
    let row = |row: f32, first_column: f32, kinds: &[Enum]| {
        all(kinds.iter().enumerate().map(|(i, &kind)| figure(kind, first_column + i as f32, row)))
    };
    vec![
        all([ortho(21.0, 2.0), input.line_width(3.0), PointSize(input.pixels(7.0))]),
        row(0.0, 0.0, &[POINTS, LINES, LINE_STRIP, LINE_LOOP]),
        row(1.0, 0.5, &[TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN]),
        row(2.0, 0.5, &[QUADS, QUAD_STRIP, POLYGON]),
    ]
}

pub const POLYGONS: Scene = Scene {
    title: "Sides and edges",
    rule: "front = counter-clockwise in the window",
    modern: "One polygon mode now serves both sides, and edge flags are gone. So the CPU finds \
             each polygon's side, and sends flagged edges as lines, never the diagonals.",
    labels: &[
        (0.280, 0.950, "front: FILL"),
        (0.720, 0.950, "back: LINE"),
        (0.280, 0.050, "front: POINT"),
        (0.720, 0.050, "one edge flagged off"),
    ],
    ..Scene::of(polygons)
};

fn polygons(input: &Input) -> Vec<Call> {
    let star: Vec<_> = (0..10)
        .map(|i| Vec2::from_angle(TAU * (i as f32 + 0.5) / 10.0) * [1.7, 0.7][i % 2])
        .collect();
    let corners = [(true, 1.0, -1.5), (false, -0.5, 1.5), (true, 2.5, 1.5)];
    let flagged = corners.map(|(is_edge, x, y)| all([EdgeFlag(is_edge), Vertex2f(x, y)]));
    vec![
        ortho(4.5, 4.0),
        input.line_width(3.0),
        PolygonMode(FRONT, FILL),
        PolygonMode(BACK, LINE),
        all([list(1, [tessellate(&star)]), Rotatef(input.degrees(), 0.0, 1.0, 0.0)]),
        all([colour(0), Translatef(-2.0, 2.0, 0.0), CallList(1)]),
        all([colour(3), pushed([Translatef(4.0, 0.0, 0.0), Scalef(-1.0, 1.0, 1.0), CallList(1)])]),
        all([colour(2), PolygonMode(FRONT, POINT), PointSize(input.pixels(7.0))]),
        all([Translatef(0.0, -4.0, 0.0), CallList(1), Translatef(3.0, 0.0, 0.0)]),
        all([colour(1), primitive(POLYGON, flagged)]),
    ]
}

pub const SHADING: Scene = Scene {
    title: "Smooth and flat",
    rule: "smooth: c = α·c₀ + β·c₁ + γ·c₂    flat: the last vertex",
    modern: "A varying is smooth unless it is declared flat. A flat GL_POLYGON takes its first \
             vertex, which is therefore put last in every triangle.",
    function: Some("shade"),
    fixed_side: Some(30),
    ..Scene::of(shading)
};

fn shading(input: &Input) -> Vec<Call> {
    let corners = [
        all([Color3f(1.0, 0.0, 0.0), Vertex2f(5.0, 5.0)]),
        all([Color3f(0.0, 1.0, 0.0), Vertex2f(25.0, 5.0)]),
        all([Color3f(0.0, 0.0, 1.0), Vertex2f(5.0, 25.0)]),
    ];
    vec![in_pixels(input), primitive(TRIANGLES, corners)]
}

pub const STIPPLES: Scene = Scene {
    title: "Stipples",
    rule: "fragment c is drawn if bit (c / factor) mod 16 is set",
    modern: "A noperspective varying counts pixels along the line, gl_FragCoord finds the \
             polygon's bit, and discard does the rest.",
    function: Some("isStippledOut"),
    fixed_side: Some(120),
    ..Scene::of(stipples)
};

fn stipples(input: &Input) -> Vec<Call> {
    let patterns = [0x00FF, 0x00FF, 0x0C3F, 0x0C3F, 0xAAAA, 0xAAAA, 0xAAAA, 0xAAAA];
    let factors = [1, 2, 1, 2, 1, 2, 3, 4];
    let stretch = input.settings.int(&params::FACTOR);
    let line = |(row, (factor, pattern)): (usize, (i32, u16))| {
        let y = 112.5 - 6.0 * row as f32;
        let draw = [colour(row / 2), draw_2d(LINES, &[[8.0, y], [112.0, y]])];
        all([LineStipple(stretch * factor, pattern), routine("drawLine()", draw)])
    };
    let mask = (0..128).map(|i| [0xAA, 0x55][i / 4 % 2]).collect();
    vec![
        in_pixels(input),
        Enable(LINE_STIPPLE),
        all(factors.into_iter().zip(patterns).enumerate().map(line)),
        colour(4),
        LineWidth(2.0),
        LineStipple(stretch, 0x3F07),
        draw_2d(LINES, &[[8.0, 62.0], [112.0, 62.0]]),
        all([Enable(POLYGON_STIPPLE), PolygonStipple(mask), colour(0)]),
        draw_2d(QUADS, &[[8.0, 8.0], [112.0, 8.0], [112.0, 52.0], [8.0, 52.0]]),
    ]
}

pub const WAVE: Scene = Scene {
    title: "A wave of quad strips",
    rule: "z = cos(2πax)·cos(2πby)",
    modern: "Each strip is a draw here. A modern program would keep one indexed buffer, and \
             perhaps compute z in the shader. The depth test is unchanged.",
    ..Scene::of(wave)
};

fn wave(input: &Input) -> Vec<Call> {
    let steps = input.slices();
    let corner = |i: i32, j: i32| {
        let [x, y] = [i, j].map(|n| 2.0 * n as f32 / steps as f32 - 1.0);
        let z = (TAU * x).cos() * (TAU * 0.75 * y).cos();
        [Color3f(0.55 + 0.45 * z, 0.45 + 0.35 * z, 0.5 - 0.2 * z), Vertex3f(x, y, z)]
    };
    let strip = |j| {
        primitive(QUAD_STRIP, (0..=steps).flat_map(|i| [corner(i, j), corner(i, j + 1)]).flatten())
    };
    vec![
        all([input.camera(1.1), input.spin()]),
        all([Translatef(0.0, 0.0, 0.7), Scalef(2.0, 2.0, 0.45)]),
        routine(format!("for (j = 0; j < {steps}; j++) drawQuadStrip(j)"), (0..steps).map(strip)),
    ]
}
