//! The parameters of the page `pipeline`, and the [`Pipeline`] that they describe.

use super::camera::Culling;
use super::depth::Visibility;
use super::fixed::Format;
use super::pipeline::{Order, Pipeline};
use super::scan::Rule;
use super::scene;
use super::shade::{Shading, Texturing};
use super::texture::{Chequer, Filter};
use crate::foundations::raster::Topic;
use crate::lesson::{Action, AnyParam, Choice, Param, Settings, UP, Up, choice};

const PIPELINE: &[Topic; 1] = &[Topic::Pipeline];

pub static MODEL_UP: Param<Up> = UP.on_pages(PIPELINE);

choice! {
    pub enum Scene {
        Solids = "solids", Cylinder = "cylinder", Chequer = "chequer", Crossing = "crossing",
    }
}

pub static SCENE: Param<Scene> = Param::choice("scene", Scene::Solids)
    .help("All the solids, or a scene for normals, for texturing or for depth")
    .keys(&[("O", Action::Cycle)])
    .on_pages(PIPELINE);

choice! {
    pub enum Stage {
        Shade = "shade", Tessellate = "tessellate", Cull = "cull", Clip = "clip", Scan = "scan",
    }
}

pub static STAGE: Param<Stage> = Param::choice("stage", Stage::Shade)
    .help("Stop after this stage")
    .keys(&[(" ", Action::Cycle)])
    .on_pages(PIPELINE);

choice! {
    pub enum Show {
        Colour = "colour", Depth = "depth", Triangles = "triangles", Overdraw = "overdraw",
        Spans = "spans", Difference = "difference",
    }
}

pub static SHOW: Param<Show> = Param::choice("show", Show::Colour)
    .help("The buffer in the large picture on the left")
    .keys(&[("I", Action::Cycle)])
    .on_pages(PIPELINE);

choice! { pub enum Against { Opengl = "opengl", F32 = "f32" } }

pub static AGAINST: Param<Against> = Param::choice("against", Against::Opengl)
    .help("Compare with OpenGL, or with the same pipeline in floats")
    .on_pages(PIPELINE);
pub static RESOLUTION: Param<i32> = Param::integer("resolution", [8, 432], 144)
    .help("Pixels across the frame buffer")
    .on_a_card(144)
    .on_pages(PIPELINE);
pub static TESS: Param<i32> = Param::integer("tess", [1, 12], 5)
    .help("Steps in a quarter turn, and along a patch")
    .on_a_card(5)
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))])
    .on_pages(PIPELINE);
pub static TILT: Param<f64> = Param::real("tilt", [-15.0, 75.0], 10.0)
    .help("Tilts the chequer or the crossing quad")
    .on_pages(PIPELINE);
pub static FOV: Param<f64> = Param::real("fov", [10.0, 120.0], 36.0)
    .help("The vertical field of view, in degrees")
    .on_pages(PIPELINE);
pub static PARALLEL: Param<bool> =
    Param::switch("parallel", false).help("Parallel projection").on_pages(PIPELINE);
pub static NEAR: Param<f64> = Param::real("near", [0.25, 12.0], 2.0)
    .help("The distance of the front plane")
    .on_pages(PIPELINE);
pub static FAR: Param<f64> =
    Param::real("far", [5.0, 60.0], 24.0).help("The distance of the back plane").on_pages(PIPELINE);

choice! {
    pub enum CullingChoice { Exact = "exact", Off = "off", NormalZ = "normal-z", Cone = "cone" }
}

pub static CULLING: Param<CullingChoice> = Param::choice("culling", CullingChoice::Exact)
    .help("How back faces are found; those removed wrongly are drawn red")
    .keys(&[("C", Action::Cycle)])
    .on_pages(PIPELINE);

choice! { pub enum Clipper { Homogeneous = "homogeneous", TwoStage = "two-stage" } }

pub static CLIPPER: Param<Clipper> = Param::choice("clipper", Clipper::Homogeneous)
    .help("Clip to six planes, or to two and after the division to the screen's borders")
    .on_pages(PIPELINE);
pub static CUTS: Param<bool> =
    Param::switch("cuts", false).help("Tint what clipping has cut").on_pages(PIPELINE);

choice! { pub enum Fill { Centres = "centres", Inclusive = "inclusive" } }

pub static FILL: Param<Fill> = Param::choice("fill", Fill::Centres)
    .help("Take pixel centres in half-open ranges, or round and include both ends")
    .on_pages(&[Topic::Pipeline, Topic::Scanlines]);

choice! {
    pub enum VisibilityChoice {
        ProjectedZ = "projected-z", LinearZ = "linear-z", InverseZ = "inverse-z",
        NoClear = "no-clear", Spans = "spans",
    }
}

pub static VISIBILITY: Param<VisibilityChoice> =
    Param::choice("visibility", VisibilityChoice::ProjectedZ)
        .help("What decides which surface is in front")
        .keys(&[("Z", Action::Cycle)])
        .on_pages(PIPELINE);
pub static FRAME: Param<i32> = Param::integer("frame", [0, 20000], 1)
    .help("The frame's number, which no-clear keeps above each depth")
    .on_pages(PIPELINE);

choice! {
    pub enum OrderChoice { Given = "given", NearFirst = "near-first", FarFirst = "far-first" }
}

pub static ORDER: Param<OrderChoice> = Param::choice("order", OrderChoice::Given)
    .help("The order in which triangles are drawn")
    .on_pages(PIPELINE);
pub static TWO_PASS: Param<bool> = Param::switch("two-pass", false)
    .help("Settle all depths, then shade each pixel once")
    .on_pages(PIPELINE);

choice! {
    pub enum ShadingChoice {
        Phong = "phong", Flat = "flat", Gouraud = "gouraud", RawNormals = "raw-normals",
        Palette = "palette",
    }
}

pub static SHADING: Param<ShadingChoice> = Param::choice("shading", ShadingChoice::Phong)
    .help("Light each pixel, face or vertex; raw-normals is Phong without renormalising")
    .keys(&[("S", Action::Cycle)])
    .on_pages(PIPELINE);

choice! { pub enum Normals { Surface = "surface", Groups = "groups", Merged = "merged" } }

pub static NORMALS: Param<Normals> = Param::choice("normals", Normals::Surface)
    .help("The true normals, or the faces' mean within smoothing groups or across them")
    .on_pages(PIPELINE);
pub static LINEAR_COLOURS: Param<bool> = Param::switch("linear-colours", false)
    .help("Step colours and normals linearly on the screen, which OpenGL does not")
    .on_pages(PIPELINE);

choice! {
    pub enum LightChoice {
        Point = "point", Parallel = "parallel", Cone = "cone", SoftCone = "soft-cone", Box = "box",
    }
}

pub static LIGHT: Param<LightChoice> = Param::choice("light", LightChoice::Point)
    .help("The kind of lamp")
    .keys(&[("L", Action::Cycle)])
    .on_pages(PIPELINE);
pub static AMBIENT: Param<f64> = Param::real("ambient", [0.0, 1.0], 0.08)
    .help("The least light; the lamp gives the rest")
    .on_pages(PIPELINE);
pub static SPECULAR: Param<f64> = Param::real("specular", [0.0, 1.0], 0.7)
    .help("The solids' specular reflectance")
    .on_pages(PIPELINE);
pub static EXPONENT: Param<f64> = Param::real("exponent", [1.0, 100.0], 30.0)
    .help("How tight the highlights are")
    .on_pages(PIPELINE);
pub static ATTENUATION: Param<f64> = Param::real("attenuation", [0.0, 1.0], 0.0)
    .help("Light is divided by this × distance")
    .on_pages(PIPELINE);
pub static FOG: Param<bool> =
    Param::switch("fog", true).help("Fade what is far into the sky").on_pages(PIPELINE);

choice! {
    pub enum TexturingChoice {
        Perspective = "perspective", Affine = "affine", Unprojected = "unprojected",
    }
}

pub static TEXTURING: Param<TexturingChoice> =
    Param::choice("texturing", TexturingChoice::Perspective)
        .help("Step u/w and 1/w, step u itself, or map each pixel back into the world")
        .keys(&[("T", Action::Cycle)])
        .on_pages(PIPELINE);

choice! {
    pub enum FilterChoice {
        Bilinear = "bilinear", Nearest = "nearest", Area = "area", Mipmap = "mipmap",
    }
}

pub static FILTER: Param<FilterChoice> = Param::choice("filter", FilterChoice::Bilinear)
    .help("The texture filter; for area, OpenGL blends two mipmaps")
    .keys(&[("F", Action::Cycle)])
    .on_pages(PIPELINE);

choice! { pub enum Numbers { F32 = "f32", Q16_16 = "16.16", Q24_8 = "24.8", Q8_8 = "8.8" } }

pub static NUMBERS: Param<Numbers> = Param::choice("numbers", Numbers::F32)
    .help("The format of the values that are stepped")
    .on_pages(&[Topic::Pipeline, Topic::Scanlines]);

/// The one of `values` that stands where the choice does in its own list.
pub fn pick<T: Copy, const N: usize>(
    settings: &Settings,
    choice: &dyn AnyParam,
    values: [T; N],
) -> T {
    values[settings.value(choice) as usize]
}

pub fn rule(settings: &Settings) -> Rule {
    pick(settings, &FILL, [Rule::Centres, Rule::Inclusive])
}

pub fn format(settings: &Settings) -> Option<Format> {
    Format::NAMED
        .iter()
        .find(|named| named.0 == settings.chosen(&NUMBERS).name())
        .map(|named| named.1)
}

pub fn pipeline<'a>(settings: &Settings, texture: &'a Chequer) -> Pipeline<'a> {
    use {Culling::*, Filter::*, Shading::*, Texturing::*, Visibility::*};
    Pipeline {
        camera: scene::camera(settings),
        lighting: scene::lighting(settings),
        specular: settings.real(&SPECULAR),
        exponent: settings.real(&EXPONENT),
        texture,
        culling: match settings.chosen(&STAGE).name() {
            "tessellate" => Off,
            _ => pick(settings, &CULLING, [Exact, Off, NormalZ, Cone]),
        },
        clips_on_screen: settings.chosen(&CLIPPER).name() == "two-stage",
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
