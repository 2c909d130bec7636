//! Textures: how they wrap, how they meet a colour, and where their coordinates come from.

use glam::Vec3;

use super::program::*;
use crate::foundations::classic::params::Environment;
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;

const FACING: [[f32; 3]; 4] =
    [[-2.0, -1.0, 0.0], [-2.0, 1.0, 0.0], [0.0, 1.0, 0.0], [0.0, -1.0, 0.0]];

/// 64 × 64 RGB texels, in squares of 8.
pub fn chequer(dark: u8) -> Vec<u8> {
    (0..64 * 64).flat_map(|k| [if (k ^ (k / 64)) & 8 != 0 { 255 } else { dark }; 3]).collect()
}

fn filters(target: Enum, filter: Enum) -> Call {
    let names = [TEXTURE_MIN_FILTER, TEXTURE_MAG_FILTER];
    routine(format!("setFilters({filter})"), names.map(|name| TexParameteri(target, name, filter)))
}

fn wrapping(mode: Enum) -> Call {
    all([TEXTURE_WRAP_S, TEXTURE_WRAP_T].map(|name| TexParameteri(TEXTURE_2D, name, mode)))
}

fn board(input: &Input) -> Call {
    all([
        projection(perspective(60.0, 1.0, 30.0)),
        Translatef(0.0, 0.0, -3.6),
        TexImage2D(TEXTURE_2D, 0, 3, 64, 64, 0, RGB, UNSIGNED_BYTE, chequer(0)),
        filters(TEXTURE_2D, if input.settings.on(&params::LINEAR) { LINEAR } else { NEAREST }),
        Enable(TEXTURE_2D),
    ])
}

fn quad(corners: [[f32; 3]; 4], reach: f32) -> Call {
    let coordinates = [(0.0, 0.0), (0.0, reach), (reach, reach), (reach, 0.0)];
    let pairs = coordinates.into_iter().zip(corners);
    primitive(QUADS, pairs.flat_map(|((s, t), corner)| [TexCoord2f(s, t), vertex(corner.into())]))
}

pub const CHEQUER: Scene = Scene {
    title: "The texture environment",
    rule: "modulate f·t    decal mix(f, t, tα)    blend mix(f, c, t)",
    modern: "glTexEnv chose one of a few formulas. A fragment shader writes whichever it wants.",
    function: Some("textured"),
    ..Scene::of(environment)
};

fn environment(input: &Input) -> Vec<Call> {
    let is_affine = input.settings.on(&params::HINTS);
    let root = std::f32::consts::SQRT_2;
    let slanted =
        [[1.0, -1.0, 0.0], [1.0, 1.0, 0.0], [1.0 + root, 1.0, -root], [1.0 + root, -1.0, -root]];
    let mode = match input.settings.chosen(&params::ENVIRONMENT) {
        Environment::Decal => DECAL,
        Environment::Modulate => MODULATE,
        Environment::Blend => BLEND,
    };
    vec![
        all([board(input), wrapping(CLAMP), TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, mode)]),
        TexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, [0.2, 0.4, 1.0, 1.0]),
        all(is_affine.then_some(Hint(PERSPECTIVE_CORRECTION_HINT, FASTEST))),
        all([colour(0), quad(FACING, 1.0), routine("drawSlantedQuad()", [quad(slanted, 1.0)])]),
    ]
}

/// A mirror ball between a blue sky and a brown ground, with the sun behind the viewer.
fn mirror_ball() -> Vec<u8> {
    let texel = |k: i32| {
        let [x, y] = [k % 64, k / 64].map(|n| (n as f32 - 31.5) / 32.0);
        let normal = Vec3::new(x, y, (1.0 - x * x - y * y).max(0.0).sqrt());
        let ray = Vec3::NEG_Z.reflect(normal);
        let sky = Vec3::ONE.lerp(Vec3::new(0.15, 0.35, 0.9), ray.y.abs().sqrt());
        let ground = Vec3::new(0.2, 0.1, 0.05).lerp(Vec3::new(0.9, 0.65, 0.3), -ray.y);
        let sun = ray.dot(Vec3::new(0.6, 0.64, 0.48)).max(0.0).powi(24);
        (255.0 * (ground.lerp(sky, (0.5 + 6.0 * ray.y).clamp(0.0, 1.0)) + sun))
            .to_array()
            .map(|c| c as u8)
    };
    (0..64 * 64).flat_map(texel).collect()
}

pub const WRAP: Scene = Scene {
    title: "Repeat and clamp",
    rule: "repeat: s − floor(s)    clamp: min(max(s, 0), 1)",
    modern: "GL_CLAMP is gone. Under a linear filter it mixed in half of the border colour, \
             which takes a clamp in the shader and GL_CLAMP_TO_BORDER.",
    function: Some("texel"),
    labels: &[(0.270, 0.220, "REPEAT"), (0.730, 0.220, "CLAMP")],
    ..Scene::of(wrap)
};

fn wrap(input: &Input) -> Vec<Call> {
    vec![
        board(input),
        all([wrapping(REPEAT), Translatef(-0.05, 0.0, -0.3), quad(FACING, 3.0)]),
        TexParameterfv(TEXTURE_2D, TEXTURE_BORDER_COLOR, [0.2, 0.4, 1.0, 1.0]),
        wrapping(CLAMP),
        Translatef(2.1, 0.0, 0.0),
        routine("drawSameQuad()", [quad(FACING, 3.0)]),
    ]
}

pub const TEXGEN: Scene = Scene {
    title: "Generated coordinates",
    rule: "s = plane·v    or    (s, t) = r.xy / 2|r + (0,0,1)| + ½",
    modern: "The vertex shader computes the coordinates: a distance from a plane for the \
             stripes, and the reflected ray for the teapot's sphere map.",
    function: Some("generate"),
    ..Scene::of(generated)
};

fn generated(input: &Input) -> Vec<Call> {
    let (mode, plane) = match input.settings.on(&params::EYE_SPACE) {
        true => (EYE_LINEAR, EYE_PLANE),
        false => (OBJECT_LINEAR, OBJECT_PLANE),
    };
    let stripes = (0..32).flat_map(|i| if i % 16 < 5 { [240, 70, 60] } else { [255; 3] }).collect();
    let place = |x, y, z| routine("place()", [Translatef(x, y, z), input.spin()]);
    vec![
        TexGeni(S, TEXTURE_GEN_MODE, mode),
        TexGenfv(S, plane, [1.0, 0.0, 0.0, 0.0]),
        Enable(TEXTURE_GEN_S),
        TexImage1D(TEXTURE_1D, 0, 3, 32, 0, RGB, UNSIGNED_BYTE, stripes),
        filters(TEXTURE_1D, LINEAR),
        Enable(TEXTURE_1D),
        routine("setUpView()", [key_light(), input.camera(0.9)]),
        pushed([
            place(0.2, -1.6, 0.0),
            Rotatef(15.0, 0.0, 1.0, 0.0),
            cylinder(0.9, 0.9, 2.0, input.slices()),
        ]),
        all([S, T].map(|name| TexGeni(name, TEXTURE_GEN_MODE, SPHERE_MAP))),
        TexImage2D(TEXTURE_2D, 0, 3, 64, 64, 0, RGB, UNSIGNED_BYTE, mirror_ball()),
        filters(TEXTURE_2D, LINEAR),
        Enable(TEXTURE_GEN_T),
        Enable(TEXTURE_2D),
        Disable(LIGHTING),
        all([place(0.1, 1.2, 0.0), teapot(input.slices())]),
    ]
}
