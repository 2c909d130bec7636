//! Fixed lighting and fog.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use super::program::*;
use super::textures;
use crate::foundations::classic::params::FogMode;
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;

fn floor(reach: f32, steps: i32) -> Call {
    strips("drawFloor()", [steps; 2], |s, t| {
        [Vec3::new(reach * (1.0 - 2.0 * s), reach * (2.0 * t - 1.0), 0.0), Vec3::Z]
    })
}

pub const LIT_SOLIDS: Scene = Scene {
    title: "Fixed lighting",
    rule: "c = e + a·A + Σ att·spot·(a·A' + n·L d·D + (n·H)^m s·S)",
    modern: "Lights and materials become a uniform block, and the vertex shader does the sum. \
             Colours are interpolated, so a highlight needs a vertex to fall on.",
    function: Some("shine"),
    ..Scene::of(solids)
};

fn solids(input: &Input) -> Vec<Call> {
    let (settings, slices) = (input.settings, input.slices());
    let flight = if settings.on(&params::FLY) { 6.0 * (-(settings.time % 8.0)).exp() } else { 0.0 };
    // The book's lamp is pure yellow and its solids are all alike.
    let is_book = settings.start == crate::lesson::Start::Book;
    let lamp = [1.0, 1.0, if is_book { 0.0 } else { 0.9 }, 1.0];
    let solid = |index: usize, [x, y, z]: [f32; 3], shape: Call| {
        all([all((!is_book).then(|| material(index))), pushed([Translatef(x, y, z), shape])])
    };
    let filter = if settings.on(&params::MIPMAPS) { LINEAR_MIPMAP_LINEAR } else { NEAREST };
    let texture = [
        mipmaps(64, textures::chequer(110)),
        TexParameteri(TEXTURE_2D, TEXTURE_MIN_FILTER, filter),
    ];
    let tiling =
        [MatrixMode(TEXTURE), Scalef(5.0, 5.0, 1.0), MatrixMode(MODELVIEW), Enable(TEXTURE_2D)];
    let floor = [all(texture), all(tiling), floor(14.0, slices / 2), Disable(TEXTURE_2D)];
    let solids = [
        solid(0, [0.0, 0.0, 0.0], all([Enable(NORMALIZE), Scalef(1.2, 1.2, 1.4), teapot(slices)])),
        solid(1, [1.9, 1.0, 0.5], sphere(0.5, slices)),
        solid(3, [-0.7, 2.0, 0.22], torus(0.22, 0.6, slices)),
        solid(2, [0.6, -2.3, 0.0], cylinder(0.7, 0.0, 2.0, slices)),
        solid(4, [-2.9, -1.0, 0.5], cube("auxSolidCube", QUADS)),
    ];
    vec![
        input.camera(1.0 + flight as f32),
        all([Enable(LIGHTING), Enable(LIGHT0)]),
        Lightfv(LIGHT0, POSITION, [5.0, 5.0, 5.0, 1.0]),
        Lightfv(LIGHT0, AMBIENT, [0.1, 0.1, 0.1, 1.0]),
        all([DIFFUSE, SPECULAR].map(|name| Lightfv(LIGHT0, name, lamp))),
        LightModelfv(LIGHT_MODEL_AMBIENT, [0.1, 0.1, 0.2, 1.0]),
        all(settings.on(&params::LOCAL_VIEWER).then_some(LightModeli(LIGHT_MODEL_LOCAL_VIEWER, 1))),
        Materialfv(FRONT, AMBIENT, [0.1, 0.1, 0.1, 1.0]),
        Materialfv(FRONT, DIFFUSE, [0.6, 0.6, 0.5, 1.0]),
        Materialfv(FRONT, SPECULAR, [0.8, 0.8, 0.7, 1.0]),
        Materialf(FRONT, SHININESS, 30.0),
        routine("drawFloor()", floor),
        input.spin(),
        routine("drawSolids()", solids),
    ]
}

pub const SPHERE: Scene = Scene {
    title: "The default light",
    rule: "facing us: 0.04 + 0.8·0.577 + 0.888^50 = 0.505",
    modern: "The core profile has no default light or material: the program supplies the \
             values that these calls left unsaid.",
    function: Some("shine"),
    ..Scene::of(lit_sphere)
};

fn lit_sphere(input: &Input) -> Vec<Call> {
    vec![
        ortho(1.5, 10.0),
        Materialfv(FRONT, SPECULAR, [1.0; 4]),
        Materialf(FRONT, SHININESS, input.settings.real(&params::SHININESS)),
        Lightfv(LIGHT0, POSITION, [1.0, 1.0, 1.0, 0.0]),
        all([Enable(LIGHTING), Enable(LIGHT0), DepthFunc(LEQUAL), Enable(DEPTH_TEST)]),
        sphere(1.0, input.slices()),
    ]
}

pub const SPOT: Scene = Scene {
    title: "A spotlight",
    rule: "att = 1/(kc + kl·d + kq·d²)    spot = (−L·axis)^e",
    modern: "The position and the axis go into eye space when they are set. The cone's rim is \
             ragged because only vertices are lit.",
    function: Some("reach"),
    ..Scene::of(spot)
};

fn spot(input: &Input) -> Vec<Call> {
    let value = |param| input.settings.real(param);
    vec![
        input.camera(0.9),
        Enable(LIGHTING),
        Enable(LIGHT0),
        Rotatef(90.0, 1.0, 0.0, 0.0),
        Translatef(0.0, 0.5, -1.0),
        Lightfv(LIGHT0, POSITION, [1.0; 4]),
        Lightfv(LIGHT0, SPOT_DIRECTION, [-1.0, -1.0, 0.0, 0.0]),
        Lightf(LIGHT0, SPOT_CUTOFF, value(&params::CUTOFF)),
        Lightf(LIGHT0, SPOT_EXPONENT, value(&params::EXPONENT)),
        Lightf(LIGHT0, CONSTANT_ATTENUATION, 2.0),
        Lightf(LIGHT0, LINEAR_ATTENUATION, 1.0),
        Lightf(LIGHT0, QUADRATIC_ATTENUATION, 0.5),
        // So much attenuation needs a lamp brighter than white.
        Lightfv(LIGHT0, DIFFUSE, [13.0, 11.0, 7.0, 1.0]),
        LightModelfv(LIGHT_MODEL_AMBIENT, [0.5, 0.6, 0.9, 1.0]),
        all([Translatef(-0.6, -0.8, 1.0), Rotatef(-90.0, 1.0, 0.0, 0.0)]),
        floor(3.0, 2 * input.slices()),
        all([Translatef(0.0, 0.0, 0.5), sphere(0.5, input.slices())]),
    ]
}

pub const MATERIALS: Scene = Scene {
    title: "A material at each vertex",
    rule: "glMaterial may come between glBegin and glEnd",
    modern: "A uniform cannot change within a draw. So the materials go into a table, and each \
             vertex carries the number of its own.",
    function: Some("material"),
    ..Scene::of(ribbon)
};

/// A trefoil knot in one strip.
fn ribbon(input: &Input) -> Vec<Call> {
    let steps = 6 * input.slices();
    let path = |angle: f32| {
        let radius = 1.5 + 0.65 * (3.0 * angle).cos();
        (radius * Vec2::from_angle(2.0 * angle)).extend(1.0 + 0.35 * (3.0 * angle).sin())
    };
    let rung = |i: i32| {
        let angle = TAU * i as f32 / steps as f32;
        let (middle, along) = (path(angle), (path(angle + 0.01) - path(angle - 0.01)).normalize());
        let level = along.cross(Vec3::Z).normalize();
        let across = level + 0.3 * (3.0 * angle).sin() * level.cross(along);
        let [r, g, b] =
            [0.0, 1.0, 2.0].map(|third| 0.55 + 0.45 * (angle + third * TAU / 3.0).cos());
        all([
            Materialfv(FRONT, DIFFUSE, [r, g, b, 1.0]),
            normal(across.cross(along)),
            all([-0.27, 0.27].map(|side| vertex(middle + side * across.normalize()))),
        ])
    };
    let rest = routine(format!("for (i = 2; i <= {steps}; i++) rung(i)"), (2..=steps).map(rung));
    vec![
        routine("setUpView()", [key_light(), input.camera(1.0), Rotatef(28.0, -0.9, 0.44, 0.0)]),
        input.spin(),
        Materialfv(BACK, DIFFUSE, [0.9, 0.9, 0.9, 1.0]),
        primitive(QUAD_STRIP, [rung(0), rung(1), rest]),
    ]
}

pub const FOGGY_TEAPOTS: Scene = Scene {
    title: "Fog",
    rule: "f = exp(−ρz), exp(−(ρz)²) or (end − z)/(end − start)",
    modern: "The fragment shader mixes the surface's colour with the fog's. The background \
             gets no fog, so it is cleared to the same colour.",
    function: Some("clearness"),
    ..Scene::of(fog)
};

fn fog(input: &Input) -> Vec<Call> {
    let settings = input.settings;
    let mode = match settings.chosen(&params::FOG) {
        FogMode::Exp => EXP,
        FogMode::Exp2 => EXP2,
        FogMode::Linear => LINEAR,
    };
    let pot = |i: usize| all([material(i), CallList(1), Translatef(-0.4, -3.4, 0.0)]);
    vec![
        all([ClearColor(0.7, 0.75, 0.8, 1.0), Clear(&[COLOR_BUFFER_BIT])]),
        all([key_light(), input.camera(1.0), Enable(FOG)]),
        Fogi(FOG_MODE, mode),
        Fogf(FOG_DENSITY, settings.real(&params::DENSITY)),
        all([Fogf(FOG_START, 5.0), Fogf(FOG_END, 22.0), Fogfv(FOG_COLOR, [0.7, 0.75, 0.8, 1.0])]),
        Hint(FOG_HINT, if settings.on(&params::HINTS) { FASTEST } else { NICEST }),
        all([Materialfv(FRONT, DIFFUSE, [0.2, 0.25, 0.25, 1.0]), floor(60.0, 40)]),
        all([list(1, [teapot(input.slices())]), Translatef(1.1, 1.6, 0.0)]),
        routine("drawFiveTeapots()", (0..5).map(pot)),
    ]
}
