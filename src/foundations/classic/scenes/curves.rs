//! Evaluators, quadrics and NURBS.

use std::f32::consts::FRAC_1_SQRT_2;

use glam::{Vec2, Vec4};

use super::program::*;
use crate::foundations::classic::glu::*;
use crate::foundations::classic::nurbs::Spline;
use crate::foundations::classic::params::Mesh;
use crate::foundations::classic::{nurbs, params};
use crate::gl::legacy::*;
use crate::lesson::{Settings, Start};

fn mesh(input: &Input) -> Enum {
    match input.settings.chosen(&params::MESH) {
        Mesh::Fill => FILL,
        Mesh::Line => LINE,
        Mesh::Point => POINT,
    }
}

/// A mesh of single pixels would be too faint.
fn mesh_thickness(input: &Input) -> Call {
    all(match mesh(input) {
        LINE => Some(input.line_width(1.5)),
        POINT => Some(PointSize(input.pixels(3.0))),
        _ => None,
    })
}

/// The page `curve` shows x and y from −`REACH` to `REACH`.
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
    let point = REACH * (2.0 * at - 1.0);
    for (param, value) in params::CONTROLS[handle].iter().zip(point.to_array()) {
        settings.set_rounded(param, value, 2);
    }
}

pub const CURVE: Scene = Scene {
    title: "A Bézier curve",
    rule: "p(u) = Σ C(n,i)·u^i·(1 − u)^(n − i)·P[i]",
    modern: "The CPU evaluates the map by de Casteljau's method and fills a buffer. Drag the \
             control points.",
    ..Scene::of(curve)
};

fn curve(input: &Input) -> Vec<Call> {
    let controls = controls(input.settings);
    let points = controls.iter().flat_map(|&[x, y]| [x, y, 0.0]).collect();
    let along = (0..=30).map(|i| EvalCoord1f(i as f32 / 30.0));
    let along = routine("for (i = 0; i <= 30; i++) glEvalCoord1f(i / 30.)", along);
    vec![
        ortho(REACH.into(), 5.0),
        Map1f(MAP1_VERTEX_3, 0.0, 1.0, 3, 4, points),
        Enable(MAP1_VERTEX_3),
        all([input.line_width(3.0), primitive(LINE_STRIP, [along])]),
        colour(3),
        PointSize(input.pixels(7.0)),
        MapGrid1f(10, 0.0, 1.0),
        EvalMesh1(POINT, 0, 10),
        all([colour(0), PointSize(input.pixels(11.0)), draw_2d(POINTS, &controls)]),
    ]
}

pub const PATCH: Scene = Scene {
    title: "A Bézier patch",
    rule: "S(u, v) = ΣΣ B(i,u)·B(j,v)·P(i,j)    n = ∂S/∂u × ∂S/∂v",
    modern: "The grid is evaluated on the CPU here. Tessellation shaders are the evaluators' \
             true heirs: see chapter 15.",
    ..Scene::of(patch)
};

fn patch(input: &Input) -> Vec<Call> {
    let heights: [i8; 16] = [4, 2, -1, 2, 1, 3, 0, -1, 4, 0, 3, 4, -2, -2, 0, -1];
    let point = |k: usize| [(k % 4) as f32 - 1.5, (k / 4) as f32 - 1.5, heights[k].into()];
    let middle = [Disable(LIGHTING), Disable(DEPTH_TEST), colour(0), PointSize(input.pixels(9.0))];
    let mark = all([routine("takePen()", middle), primitive(POINTS, [EvalCoord2f(0.5, 0.5)])]);
    vec![
        all([ortho(4.0, 4.0), Enable(DEPTH_TEST), Enable(LIGHTING), Enable(LIGHT0)]),
        Lightfv(LIGHT0, AMBIENT, [0.2, 0.2, 0.2, 1.0]),
        Lightfv(LIGHT0, POSITION, [0.0, 0.0, 2.0, 1.0]),
        Materialfv(FRONT, DIFFUSE, [0.6, 0.6, 0.6, 1.0]),
        Materialfv(FRONT, SPECULAR, [1.0; 4]),
        Materialf(FRONT, SHININESS, input.settings.real(&params::SHININESS)),
        mesh_thickness(input),
        Map2f(MAP2_VERTEX_3, 0.0, 1.0, 3, 4, 0.0, 1.0, 12, 4, (0..16).flat_map(point).collect()),
        all([Enable(MAP2_VERTEX_3), Enable(AUTO_NORMAL), MapGrid2f(20, 0.0, 1.0, 20, 0.0, 1.0)]),
        all([Rotatef(85.0 + input.degrees(), 1.0, 1.0, 1.0), EvalMesh2(mesh(input), 0, 20, 0, 20)]),
        all((input.settings.start != Start::Book).then_some(mark)),
    ]
}

pub const QUADRICS: Scene = Scene {
    title: "Quadrics",
    rule: "a cone's normal is along (sin θ, cos θ, (r₀ − r₁)/h)",
    modern: "GLU was never part of the driver: it only made vertices, and so do we. A clip \
             plane, which opens the sphere, is now gl_ClipDistance.",
    ..Scene::of(quadrics)
};

fn quadrics(input: &Input) -> Vec<Call> {
    let slices = input.slices();
    let place = |i: usize, z: f32| {
        let Vec2 { x, y } =
            1.8 * Vec2::from_angle((72.0 * i as f32 + input.degrees() - 30.0).to_radians());
        routine("place()", [material(i), Translatef(x, y, z)])
    };
    let cut = [ClipPlane(CLIP_PLANE0, [-0.3, -0.6, -1.0, 0.6]), Enable(CLIP_PLANE0)];
    vec![
        routine("setUpView()", [key_light(), input.camera(1.0)]),
        PolygonMode(FRONT_AND_BACK, mesh(input)),
        mesh_thickness(input),
        pushed([place(0, 0.8), all(cut), sphere(0.8, slices), Disable(CLIP_PLANE0)]),
        pushed([place(1, 0.0), disk(0.3, 0.9, slices, 360.0)]),
        pushed([place(2, 0.0), disk(0.0, 0.9, slices, 270.0)]),
        pushed([place(3, 0.0), cylinder(0.6, 0.6, 1.6, slices)]),
        pushed([place(4, 0.0), cylinder(0.7, 0.0, 2.0, slices)]),
    ]
}

pub const SOLIDS: Scene = Scene {
    title: "The AUX solids",
    rule: "a flat face has one normal, a curved one has one a vertex",
    modern: "The AUX library, and GLUT after it, drew these with ordinary calls. Today each is \
             a mesh that is generated once and kept in a buffer.",
    ..Scene::of(solids)
};

fn solids(input: &Input) -> Vec<Call> {
    let slices = input.slices();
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
        pushed([routine("place()", [material(i + 1), Translatef(x, y, z)]), shape])
    };
    vec![
        routine("setUpView()", [key_light(), input.camera(1.08), input.spin()]),
        all([PolygonMode(FRONT_AND_BACK, mesh(input)), mesh_thickness(input)]),
        all(shapes.into_iter().enumerate().map(placed)),
        all([Materialfv(FRONT, DIFFUSE, [0.9, 0.9, 0.9, 1.0]), Translatef(0.0, 0.0, 0.4), pot]),
    ]
}

pub const NURBS: Scene = Scene {
    title: "NURBS",
    rule: "p(u) = Σ N(i,u)·w[i]·P[i] / Σ N(i,u)·w[i]",
    modern: "The spline is cut up on the CPU. With weights of 1 and √½, nine points make an \
             exact circle, and a stack of such circles makes the vase.",
    ..Scene::of(vase)
};

fn vase(input: &Input) -> Vec<Call> {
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
    let controls = |kind| primitive(kind, circle.map(|p| Vertex4f(p.x, p.y, p.z, p.w)));
    vec![
        all([key_light(), input.camera(1.0), material(3)]),
        nurbs::surface(&rows, &[0.0, 0.0, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0, 1.0], input.slices()),
        all([Disable(LIGHTING), colour(0), input.line_width(3.0)]),
        nurbs::curve(&Spline { knots: &KNOTS, points: &circle }, 2 * input.slices()),
        all([colour(1), input.line_width(1.0), PointSize(input.pixels(7.0))]),
        routine("drawControlPoints()", [LINE_STRIP, POINTS].map(controls)),
    ]
}
