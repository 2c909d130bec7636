//! Evaluators, quadrics and NURBS.

use std::f32::consts::FRAC_1_SQRT_2;

use glam::{Vec2, Vec4};

use super::{Scene, Stage, colour, fit, paint, studio};
use crate::foundations::classic::glu::*;
use crate::foundations::classic::nurbs::Spline;
use crate::foundations::classic::{nurbs, params};
use crate::foundations::shared::set_rounded;
use crate::gl::legacy::*;
use crate::lesson::{Choice, Settings, Start};

pub const SCENES: &[Scene] = &[
    Scene {
        name: "curve",
        title: "A Bézier curve",
        rule: "p(u) = Σ C(n,i)·u^i·(1 − u)^(n − i)·P[i]",
        modern: "The CPU evaluates the map by de Casteljau's method and fills a buffer. Drag the \
                 control points.",
        program: curve,
        ..Scene::BLANK
    },
    Scene {
        name: "patch",
        title: "A Bézier patch",
        rule: "S(u, v) = ΣΣ B(i,u)·B(j,v)·P(i,j)    n = ∂S/∂u × ∂S/∂v",
        modern: "The grid is evaluated on the CPU here. Tessellation shaders are the evaluators' \
                 true heirs: see chapter 15.",
        program: patch,
        ..Scene::BLANK
    },
    Scene {
        name: "quadrics",
        title: "Quadrics",
        rule: "a cone's normal is along (sin θ, cos θ, (r₀ − r₁)/h)",
        modern: "GLU was never part of the driver: it only made vertices, and so do we. A clip \
                 plane, which opens the sphere, is now gl_ClipDistance.",
        program: quadrics,
        ..Scene::BLANK
    },
    Scene {
        name: "solids",
        title: "The AUX solids",
        rule: "a flat face has one normal, a curved one has one a vertex",
        modern: "The AUX library, and GLUT after it, drew these with ordinary calls. Today each is \
                 a mesh that is generated once and kept in a buffer.",
        program: solids,
        ..Scene::BLANK
    },
    Scene {
        name: "nurbs",
        title: "NURBS",
        rule: "p(u) = Σ N(i,u)·w[i]·P[i] / Σ N(i,u)·w[i]",
        modern: "The spline is cut up on the CPU. With weights of 1 and √½, nine points make an \
                 exact circle, and a stack of such circles makes the vase.",
        program: vase,
        ..Scene::BLANK
    },
];

fn mesh(stage: &Stage) -> Enum {
    [FILL, LINE, POINT][stage.settings.chosen(&params::MESH).index() as usize]
}

/// A mesh of single pixels would be too faint.
fn mesh_pen(stage: &Stage) -> Call {
    all(match mesh(stage) {
        LINE => Some(stage.pen(1.5)),
        POINT => Some(PointSize(stage.pixels(3.0))),
        _ => None,
    })
}

/// The curve's page shows so far from its middle.
const REACH: f32 = 5.0;

fn controls(settings: &Settings) -> [[f32; 2]; 4] {
    params::CONTROLS.each_ref().map(|point| point.each_ref().map(|param| settings.real(param)))
}

/// The control point at these shares of the window.
pub fn handle_at(settings: &Settings, at: Vec2) -> Option<usize> {
    let is_near = |&point: &[f32; 2]| Vec2::from(point).distance(REACH * (2.0 * at - 1.0)) < 0.4;
    controls(settings).iter().position(is_near)
}

pub fn drag(settings: &mut Settings, handle: usize, at: Vec2) {
    for (param, value) in params::CONTROLS[handle].iter().zip((REACH * (2.0 * at - 1.0)).to_array())
    {
        set_rounded(settings, param, value, 2);
    }
}

fn curve(stage: &Stage) -> Vec<Call> {
    let controls = controls(stage.settings);
    let points = controls.iter().flat_map(|&[x, y]| [x, y, 0.0]).collect();
    let along = (0..=30).map(|i| EvalCoord1f(i as f32 / 30.0));
    vec![
        all([
            fit(REACH.into(), 5.0),
            Map1f(MAP1_VERTEX_3, 0.0, 1.0, 3, 4, points),
            Enable(MAP1_VERTEX_3),
        ]),
        all([
            stage.pen(3.0),
            primitive(
                LINE_STRIP,
                [routine("for (i = 0; i <= 30; i++) glEvalCoord1f(i / 30.)", along)],
            ),
        ]),
        all([
            colour(3),
            PointSize(stage.pixels(7.0)),
            MapGrid1f(10, 0.0, 1.0),
            EvalMesh1(POINT, 0, 10),
        ]),
        all([colour(0), PointSize(stage.pixels(11.0)), outline(POINTS, &controls)]),
    ]
}

fn patch(stage: &Stage) -> Vec<Call> {
    let heights: [i8; 16] = [4, 2, -1, 2, 1, 3, 0, -1, 4, 0, 3, 4, -2, -2, 0, -1];
    let point = |k: usize| [(k % 4) as f32 - 1.5, (k / 4) as f32 - 1.5, heights[k].into()];
    let middle = [Disable(LIGHTING), Disable(DEPTH_TEST), colour(0), PointSize(stage.pixels(9.0))];
    let mark = all([routine("takePen()", middle), primitive(POINTS, [EvalCoord2f(0.5, 0.5)])]);
    vec![
        all([fit(4.0, 4.0), Enable(DEPTH_TEST), Enable(LIGHTING), Enable(LIGHT0)]),
        all([
            Lightfv(LIGHT0, AMBIENT, [0.2, 0.2, 0.2, 1.0]),
            Lightfv(LIGHT0, POSITION, [0.0, 0.0, 2.0, 1.0]),
        ]),
        all([
            Materialfv(FRONT, DIFFUSE, [0.6, 0.6, 0.6, 1.0]),
            Materialfv(FRONT, SPECULAR, [1.0; 4]),
        ]),
        Materialf(FRONT, SHININESS, stage.settings.real(&params::SHININESS)),
        mesh_pen(stage),
        Map2f(MAP2_VERTEX_3, 0.0, 1.0, 3, 4, 0.0, 1.0, 12, 4, (0..16).flat_map(point).collect()),
        all([Enable(MAP2_VERTEX_3), Enable(AUTO_NORMAL), MapGrid2f(20, 0.0, 1.0, 20, 0.0, 1.0)]),
        all([Rotatef(85.0 + stage.degrees(), 1.0, 1.0, 1.0), EvalMesh2(mesh(stage), 0, 20, 0, 20)]),
        all((stage.settings.start != Start::Book).then_some(mark)),
    ]
}

fn quadrics(stage: &Stage) -> Vec<Call> {
    let slices = stage.slices();
    let place = |i: usize, z: f32| {
        let Vec2 { x, y } =
            1.8 * Vec2::from_angle((72.0 * i as f32 + stage.degrees() - 30.0).to_radians());
        routine("place()", [paint(i), Translatef(x, y, z)])
    };
    let cut = [ClipPlane(CLIP_PLANE0, [-0.3, -0.6, -1.0, 0.6]), Enable(CLIP_PLANE0)];
    vec![
        all([
            routine("setUpView()", [studio(), stage.camera(1.0)]),
            PolygonMode(FRONT_AND_BACK, mesh(stage)),
        ]),
        mesh_pen(stage),
        pushed([place(0, 0.8), all(cut), sphere(0.8, slices), Disable(CLIP_PLANE0)]),
        pushed([place(1, 0.0), disk(0.3, 0.9, slices, 360.0)]),
        pushed([place(2, 0.0), disk(0.0, 0.9, slices, 270.0)]),
        pushed([place(3, 0.0), cylinder(0.6, 0.6, 1.6, slices)]),
        pushed([place(4, 0.0), cylinder(0.7, 0.0, 2.0, slices)]),
    ]
}

fn solids(stage: &Stage) -> Vec<Call> {
    let slices = stage.slices();
    let cone = routine("auxSolidCone(0.7, 1.8)", [cylinder(0.7, 0.0, 1.8, slices)]);
    let pot = all([Scalef(0.8, 0.8, 0.9), teapot(slices)]);
    let shapes = [
        (0.8, icosahedron(0.8)),
        (0.3, torus(0.25, 0.6, slices)),
        (0.8, octahedron(0.8)),
        (0.5, cube("auxSolidCube", QUADS)),
        (0.0, cone),
    ];
    let placed = |(i, (z, shape)): (usize, (f32, Call))| {
        let Vec2 { x, y } = 2.1 * Vec2::from_angle((72.0 * i as f32 - 10.0).to_radians());
        pushed([routine("place()", [paint(i + 1), Translatef(x, y, z)]), shape])
    };
    vec![
        routine(
            "setUpView()",
            [studio(), stage.camera(1.08), Rotatef(stage.degrees(), 0.0, 0.0, 1.0)],
        ),
        all([PolygonMode(FRONT_AND_BACK, mesh(stage)), mesh_pen(stage)]),
        all(shapes.into_iter().enumerate().map(placed)),
        all([Materialfv(FRONT, DIFFUSE, [0.9, 0.9, 0.9, 1.0]), Translatef(0.0, 0.0, 0.4), pot]),
    ]
}

fn vase(stage: &Stage) -> Vec<Call> {
    const KNOTS: [f32; 12] = [0.0, 0.0, 0.0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1.0, 1.0, 1.0];
    let ring = |(radius, z): (f32, f32)| -> [Vec4; 9] {
        std::array::from_fn(|i| {
            let weight = [1.0, FRAC_1_SQRT_2][i % 2];
            let out = radius * Vec2::from_angle((-45.0 * i as f32).to_radians());
            Vec4::new(out.x, out.y, weight * z, weight)
        })
    };
    let rings = [(0.5, -0.5), (1.9, 0.7), (0.3, 1.6), (0.3, 2.1), (0.8, 2.5)].map(ring);
    let (rows, circle) =
        (rings.each_ref().map(|points| Spline { knots: &KNOTS, points }), ring((1.7, -0.5)));
    let controls = || circle.map(|point| Vertex4f(point.x, point.y, point.z, point.w));
    vec![
        all([studio(), stage.camera(1.0), paint(3)]),
        nurbs::surface(&rows, &[0.0, 0.0, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0, 1.0], stage.slices()),
        all([Disable(LIGHTING), colour(0), stage.pen(3.0)]),
        nurbs::curve(&Spline { knots: &KNOTS, points: &circle }, 2 * stage.slices()),
        all([colour(1), stage.pen(1.0), PointSize(stage.pixels(7.0))]),
        routine(
            "drawControlPoints()",
            [primitive(LINE_STRIP, controls()), primitive(POINTS, controls())],
        ),
    ]
}
