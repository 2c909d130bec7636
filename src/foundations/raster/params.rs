//! The parameters of the page `pipeline`, and the [`Pipeline`] that they describe.

use super::camera::Culling;
use super::depth::Visibility;
use super::fixed::Format;
use super::pipeline::{Order, Pipeline};
use super::scan::Rule;
use super::scene;
use super::shade::{Shading, Texturing};
use super::texture::{Chequer, Filter};
use crate::lesson::{Action, Param, Settings, UP};

const PIPELINE: &[&str] = &["pipeline"];

pub static MODEL_UP: Param = Param { ..UP }.on_pages(PIPELINE);
pub static SCENE: Param = Param::choice(
    "scene",
    &["solids", "cylinder", "chequer", "crossing"],
    "All the solids, or a scene for normals, for texturing or for depth",
)
.keys(&[("O", Action::Cycle)])
.on_pages(PIPELINE);
pub static STAGE: Param = Param::choice(
    "stage",
    &["shade", "tessellate", "cull", "clip", "scan"],
    "Stop after this stage",
)
.keys(&[(" ", Action::Cycle)])
.on_pages(PIPELINE);
pub static SHOW: Param = Param::choice(
    "show",
    &["colour", "depth", "triangles", "overdraw", "spans", "difference"],
    "The buffer in the large picture on the left",
)
.keys(&[("I", Action::Cycle)])
.on_pages(PIPELINE);
pub static AGAINST: Param = Param::choice(
    "against",
    &["opengl", "f32"],
    "Compare with OpenGL, or with the same pipeline in floats",
)
.on_pages(PIPELINE);
pub static RESOLUTION: Param =
    Param::integer("resolution", [8, 432], 144, "Pixels across the frame buffer")
        .on_a_card(144.0)
        .on_pages(PIPELINE);
pub static TESS: Param =
    Param::integer("tess", [1, 12], 5, "Steps in a quarter turn, and along a patch")
        .on_a_card(5.0)
        .keys(&[("+", Action::Add(1.0)), ("-", Action::Add(-1.0))])
        .on_pages(PIPELINE);
pub static TILT: Param =
    Param::real("tilt", [-15.0, 75.0], 10.0, "Tilts the chequer or the crossing quad")
        .on_pages(PIPELINE);
pub static FOV: Param =
    Param::real("fov", [10.0, 120.0], 36.0, "The vertical field of view, in degrees")
        .on_pages(PIPELINE);
pub static PARALLEL: Param =
    Param::switch("parallel", false, "Parallel projection").on_pages(PIPELINE);
pub static NEAR: Param =
    Param::real("near", [0.25, 12.0], 2.0, "The distance of the front plane").on_pages(PIPELINE);
pub static FAR: Param =
    Param::real("far", [5.0, 60.0], 24.0, "The distance of the back plane").on_pages(PIPELINE);
pub static CULLING: Param = Param::choice(
    "culling",
    &["exact", "off", "normal-z", "cone"],
    "How back faces are found; those removed wrongly are drawn red",
)
.keys(&[("C", Action::Cycle)])
.on_pages(PIPELINE);
pub static CLIPPER: Param = Param::choice(
    "clipper",
    &["homogeneous", "two-stage"],
    "Clip to six planes, or to two and after the division to the screen's borders",
)
.on_pages(PIPELINE);
pub static CUTS: Param =
    Param::switch("cuts", false, "Tint what clipping has cut").on_pages(PIPELINE);
pub static FILL: Param = Param::choice(
    "fill",
    &["centres", "inclusive"],
    "Take pixel centres in half-open ranges, or round and include both ends",
)
.on_pages(&["pipeline", "scanlines"]);
pub static VISIBILITY: Param = Param::choice(
    "visibility",
    &["projected-z", "linear-z", "inverse-z", "no-clear", "spans"],
    "What decides which surface is in front",
)
.keys(&[("Z", Action::Cycle)])
.on_pages(PIPELINE);
pub static FRAME: Param = Param::integer(
    "frame",
    [0, 20000],
    1,
    "The frame's number, which no-clear keeps above each depth",
)
.on_pages(PIPELINE);
pub static ORDER: Param = Param::choice(
    "order",
    &["given", "near-first", "far-first"],
    "The order in which triangles are drawn",
)
.on_pages(PIPELINE);
pub static TWO_PASS: Param =
    Param::switch("two-pass", false, "Settle all depths, then shade each pixel once")
        .on_pages(PIPELINE);
pub static SHADING: Param = Param::choice(
    "shading",
    &["phong", "flat", "gouraud", "raw-normals", "palette"],
    "Light each pixel, face or vertex; raw-normals is Phong without renormalising",
)
.keys(&[("S", Action::Cycle)])
.on_pages(PIPELINE);
pub static NORMALS: Param = Param::choice(
    "normals",
    &["surface", "groups", "merged"],
    "The true normals, or the faces' mean within smoothing groups or across them",
)
.on_pages(PIPELINE);
pub static LINEAR_COLOURS: Param = Param::switch(
    "linear-colours",
    false,
    "Step colours and normals linearly on the screen, which OpenGL does not",
)
.on_pages(PIPELINE);
pub static LIGHT: Param =
    Param::choice("light", &["point", "parallel", "cone", "soft-cone", "box"], "The kind of lamp")
        .keys(&[("L", Action::Cycle)])
        .on_pages(PIPELINE);
pub static AMBIENT: Param =
    Param::real("ambient", [0.0, 1.0], 0.08, "The least light; the lamp gives the rest")
        .on_pages(PIPELINE);
pub static SPECULAR: Param =
    Param::real("specular", [0.0, 1.0], 0.7, "The solids' specular reflectance").on_pages(PIPELINE);
pub static EXPONENT: Param =
    Param::real("exponent", [1.0, 100.0], 30.0, "How tight the highlights are").on_pages(PIPELINE);
pub static ATTENUATION: Param =
    Param::real("attenuation", [0.0, 1.0], 0.0, "Light is divided by this × distance")
        .on_pages(PIPELINE);
pub static FOG: Param =
    Param::switch("fog", true, "Fade what is far into the sky").on_pages(PIPELINE);
pub static TEXTURING: Param = Param::choice(
    "texturing",
    &["perspective", "affine", "unprojected"],
    "Step u/w and 1/w, step u itself, or map each pixel back into the world",
)
.keys(&[("T", Action::Cycle)])
.on_pages(PIPELINE);
pub static FILTER: Param = Param::choice(
    "filter",
    &["bilinear", "nearest", "area", "mipmap"],
    "The texture filter; for area, OpenGL blends two mipmaps",
)
.keys(&[("F", Action::Cycle)])
.on_pages(PIPELINE);
pub static NUMBERS: Param = Param::choice(
    "numbers",
    &["f32", "16.16", "24.8", "8.8"],
    "The format of the values that are stepped",
)
.on_pages(&["pipeline", "scanlines"]);

/// The one of `values` that stands where the choice does in its own list.
pub fn pick<T: Copy, const N: usize>(settings: &Settings, choice: &Param, values: [T; N]) -> T {
    values[settings.int(choice) as usize]
}

pub fn rule(settings: &Settings) -> Rule {
    pick(settings, &FILL, [Rule::Centres, Rule::Inclusive])
}

pub fn format(settings: &Settings) -> Option<Format> {
    Format::NAMED.iter().find(|named| named.0 == settings.chosen(&NUMBERS)).map(|named| named.1)
}

pub fn pipeline<'a>(settings: &Settings, texture: &'a Chequer) -> Pipeline<'a> {
    use {Culling::*, Filter::*, Shading::*, Texturing::*, Visibility::*};
    Pipeline {
        camera: scene::camera(settings),
        lighting: scene::lighting(settings),
        specular: settings.real(&SPECULAR),
        exponent: settings.real(&EXPONENT),
        texture,
        culling: match settings.chosen(&STAGE) {
            "tessellate" => Off,
            _ => pick(settings, &CULLING, [Exact, Off, NormalZ, Cone]),
        },
        clips_on_screen: settings.chosen(&CLIPPER) == "two-stage",
        tints_cuts: settings.on(&CUTS),
        order: pick(settings, &ORDER, [Order::Given, Order::NearFirst, Order::FarFirst]),
        rule: rule(settings),
        format: format(settings),
        visibility: pick(settings, &VISIBILITY, [ProjectedZ, LinearZ, InverseZ, NoClear, Spans]),
        frame: settings.int(&FRAME) as u32,
        is_two_pass: settings.on(&TWO_PASS),
        shading: pick(settings, &SHADING, [Phong, Flat, Gouraud, RawNormals, Palette]),
        has_linear_colours: settings.on(&LINEAR_COLOURS),
        texturing: pick(settings, &TEXTURING, [Perspective, Affine, Unprojected]),
        filter: pick(settings, &FILTER, [Bilinear, Nearest, Area, Mipmap]),
    }
}
