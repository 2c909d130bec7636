//! Primitives, their shading and their patterns.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use super::{Scene, Stage, colour, fit, in_pixels};
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;

pub const SCENES: &[Scene] = &[
    Scene {
        name: "square",
        title: "A white square",
        rule: "a vertex captures the current colour, normal and (s, t)",
        modern: "The vertices between glBegin and glEnd are collected in a buffer and drawn at \
                 once. A convex polygon becomes a fan of triangles.",
        program: |_| {
            vec![
                fit(1.0, 1.0),
                outline(POLYGON, &[[-0.5, -0.5], [-0.5, 0.5], [0.5, 0.5], [0.5, -0.5]]),
                Flush(),
            ]
        },
        ..Scene::BLANK
    },
    Scene {
        name: "lines",
        title: "First lines",
        rule: "a colour lasts until it is changed",
        modern: "Each vertex carries its own colour. A core driver may refuse wide lines, so each \
                 becomes a quad whose corners the shader moves apart.",
        function: Some("place"),
        program: |stage| {
            let line = |ink, x, y| all([ink, Vertex2i(0, 0), Vertex2i(x, y)]);
            let lines = [line(Color3ub(0, 255, 0), -9, 0), line(Color3ub(255, 0, 255), 9, 9)];
            vec![fit(10.0, 1.0), stage.pen(3.0), primitive(LINES, lines)]
        },
        ..Scene::BLANK
    },
    Scene {
        name: "primitives",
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
        program: ten_kinds,
        ..Scene::BLANK
    },
    Scene {
        name: "polygons",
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
        program: polygons,
        ..Scene::BLANK
    },
    Scene {
        name: "shading",
        title: "Smooth and flat",
        rule: "smooth: c = α·c₀ + β·c₁ + γ·c₂    flat: the last vertex",
        modern: "A varying is smooth unless it is declared flat. A flat GL_POLYGON takes its first \
                 vertex, which is therefore put last in every triangle.",
        function: Some("shade"),
        canvas: Some(30),
        program: |stage| {
            let corners = [
                Color3f(1.0, 0.0, 0.0),
                Vertex2f(5.0, 5.0),
                Color3f(0.0, 1.0, 0.0),
                Vertex2f(25.0, 5.0),
                Color3f(0.0, 0.0, 1.0),
                Vertex2f(5.0, 25.0),
            ];
            vec![in_pixels(stage), primitive(TRIANGLES, corners)]
        },
        ..Scene::BLANK
    },
    Scene {
        name: "stipples",
        title: "Stipples",
        rule: "fragment c is drawn if bit (c / factor) mod 16 is set",
        modern: "A noperspective varying counts pixels along the line, gl_FragCoord finds the \
                 polygon's bit, and discard does the rest.",
        function: Some("isStippledOut"),
        canvas: Some(120),
        program: stipples,
        ..Scene::BLANK
    },
    Scene {
        name: "wave",
        title: "A wave of quad strips",
        rule: "z = cos(2πax)·cos(2πby)",
        modern: "Each strip is a draw here. A modern program would keep one indexed buffer, and \
                 perhaps compute z in the shader. The depth test is unchanged.",
        program: wave,
        ..Scene::BLANK
    },
];

fn ten_kinds(stage: &Stage) -> Vec<Call> {
    let zigzag: Vec<_> =
        (0..8).map(|i| [(i / 2) as f32 * 2.0 + (i % 2) as f32, (1 - i % 2) as f32 * 6.0]).collect();
    let circle =
        (0..100).map(|i| (3.0 * Vec2::from_angle(TAU * i as f32 / 100.0) + 3.0).to_array());
    let fan =
        [[0.0, 0.0, 0.0], [1.4, 0.0, 0.0], [1.0, 1.0, 0.1], [0.0, 1.4, 0.2], [-1.0, 1.0, 0.3]];
    let figure = |(i, kind): (usize, Enum)| {
        let points: Vec<Vec3> = match kind {
            TRIANGLE_FAN => {
                fan.map(|point| 3.0 * Vec3::from(point) + Vec3::new(3.0, 1.0, 0.0)).to_vec()
            }
            _ => match kind {
                LINE_LOOP => circle.clone().collect(),
                QUADS => [0, 1, 3, 2, 4, 5, 7, 6].map(|i| zigzag[i]).to_vec(),
                POLYGON => vec![[0.0, 0.0], [0.0, 6.0], [6.0, 6.0], [7.0, 3.0], [6.0, 0.0]],
                _ => zigzag.clone(),
            }
            .into_iter()
            .map(|[x, y]| Vec3::new(x, y, 0.0))
            .collect(),
        };
        let (column, row) =
            if i < 4 { (i as f32, 0) } else { (((i - 4) % 3) as f32 + 0.5, (i - 1) / 3) };
        let shade = |k: usize| colour(if kind == LINE_LOOP { k / 20 } else { k });
        let vertices = points.iter().enumerate().flat_map(|(k, &point)| [shade(k), vertex(point)]);
        let place = Translatef(10.0 * column - 18.5, 9.0 - 12.0 * row as f32, 0.0);
        routine(
            format!("glBegin({kind}); ... glEnd()"),
            [pushed([place, primitive(kind, vertices)])],
        )
    };
    let kinds = [
        POINTS,
        LINES,
        LINE_STRIP,
        LINE_LOOP,
        TRIANGLES,
        TRIANGLE_STRIP,
        TRIANGLE_FAN,
        QUADS,
        QUAD_STRIP,
        POLYGON,
    ];
    vec![
        fit(21.0, 2.0),
        stage.pen(3.0),
        PointSize(stage.pixels(7.0)),
        all(kinds.into_iter().enumerate().map(figure)),
    ]
}

fn polygons(stage: &Stage) -> Vec<Call> {
    let star: Vec<_> = (0..10)
        .map(|i| Vec2::from_angle(TAU * (i as f32 + 0.5) / 10.0) * [1.7, 0.7][i % 2])
        .collect();
    let flagged = [
        EdgeFlag(true),
        Vertex2f(1.0, -1.5),
        EdgeFlag(false),
        Vertex2f(-0.5, 1.5),
        EdgeFlag(true),
        Vertex2f(2.5, 1.5),
    ];
    vec![
        all([fit(4.5, 4.0), stage.pen(3.0), PolygonMode(FRONT, FILL), PolygonMode(BACK, LINE)]),
        all([
            NewList(1, COMPILE),
            tessellate(&star),
            EndList(),
            Rotatef(stage.degrees(), 0.0, 1.0, 0.0),
        ]),
        all([colour(0), Translatef(-2.0, 2.0, 0.0), CallList(1)]),
        all([colour(3), pushed([Translatef(4.0, 0.0, 0.0), Scalef(-1.0, 1.0, 1.0), CallList(1)])]),
        all([colour(2), PolygonMode(FRONT, POINT), PointSize(stage.pixels(7.0))]),
        all([Translatef(0.0, -4.0, 0.0), CallList(1), Translatef(3.0, 0.0, 0.0)]),
        all([colour(1), primitive(POLYGON, flagged)]),
    ]
}

fn stipples(stage: &Stage) -> Vec<Call> {
    let patterns = [
        (1, 0x00FF),
        (2, 0x00FF),
        (1, 0x0C3F),
        (2, 0x0C3F),
        (1, 0xAAAA),
        (2, 0xAAAA),
        (3, 0xAAAA),
        (4, 0xAAAA),
    ];
    let stretch = stage.settings.int(&params::FACTOR);
    let line = |(row, (factor, pattern)): (usize, (i32, u16))| {
        let y = 112.5 - 6.0 * row as f32;
        let draw = [colour(row / 2), outline(LINES, &[[8.0, y], [112.0, y]])];
        all([LineStipple(stretch * factor, pattern), routine("drawLine()", draw)])
    };
    let mask = (0..128).map(|i| [0xAA, 0x55][i / 4 % 2]).collect();
    vec![
        all([
            in_pixels(stage),
            Enable(LINE_STIPPLE),
            all(patterns.into_iter().enumerate().map(line)),
        ]),
        all([
            colour(4),
            LineWidth(2.0),
            LineStipple(stretch, 0x3F07),
            outline(LINES, &[[8.0, 62.0], [112.0, 62.0]]),
        ]),
        all([Enable(POLYGON_STIPPLE), PolygonStipple(mask), colour(0)]),
        outline(QUADS, &[[8.0, 8.0], [112.0, 8.0], [112.0, 52.0], [8.0, 52.0]]),
    ]
}

fn wave(stage: &Stage) -> Vec<Call> {
    let steps = stage.slices();
    let corner = |i: i32, j: i32| {
        let [x, y] = [i, j].map(|n| 2.0 * n as f32 / steps as f32 - 1.0);
        let z = (TAU * x).cos() * (TAU * 0.75 * y).cos();
        [Color3f(0.55 + 0.45 * z, 0.45 + 0.35 * z, 0.5 - 0.2 * z), Vertex3f(x, y, z)]
    };
    let strip = |j| {
        primitive(QUAD_STRIP, (0..=steps).flat_map(|i| [corner(i, j), corner(i, j + 1)]).flatten())
    };
    vec![
        all([stage.camera(1.1), Rotatef(stage.degrees(), 0.0, 0.0, 1.0)]),
        all([Translatef(0.0, 0.0, 0.7), Scalef(2.0, 2.0, 0.45)]),
        routine(format!("for (j = 0; j < {steps}; j++) drawQuadStrip(j)"), (0..steps).map(strip)),
    ]
}
