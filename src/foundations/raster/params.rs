//! The choice of a page, the parameters of the page `pipeline`, and those that pages share.

use super::camera::Culling;
use super::depth::Visibility;
use super::fixed::Format;
use super::light::Lamp;
use super::scan::FillRule;
use super::state::{Clipper, Order, Shading, Texturing};
use super::texture::Filter;
use crate::lesson::{Action, Param, UP, Up, choice};

choice! {
    pub enum Topic {
        Pipeline = "pipeline", Scanlines = "scanlines", Clipping = "clipping", Grid = "grid",
        FixedPoint = "fixed-point",
    }
}

pub static PAGE: Param<Topic> = Param::choice("page", Topic::Pipeline)
    .help("The whole pipeline, or one part of it up close")
    .keys(&[("P", Action::Cycle)]);

const PIPELINE: &[Topic; 1] = &[Topic::Pipeline];

pub static MODEL_UP: Param<Up> = UP.on_pages(PIPELINE);

choice! {
    pub enum Scene {
        Solids = "solids", Cylinder = "cylinder", Chequer = "chequer", Crossing = "crossing",
    }
}

pub static SCENE: Param<Scene> = Param::choice("scene", Scene::Solids)
    .help(
        "All the solids, or a test of normals (cylinder), texturing (chequer) or depth (crossing)",
    )
    .keys(&[("O", Action::Cycle)])
    .on_pages(PIPELINE);

choice! {
    pub enum Stage {
        Shade = "shade", Tessellate = "tessellate", Cull = "cull", Clip = "clip", Scan = "scan",
    }
}

pub static STAGE: Param<Stage> = Param::choice("stage", Stage::Shade)
    .help("Stop the CPU's pipeline after this stage, and show what it has so far")
    .keys(&[(" ", Action::Cycle)])
    .on_pages(PIPELINE);

choice! {
    pub enum Show {
        Colour = "colour", Depth = "depth", Triangles = "triangles", Overdraw = "overdraw",
        Spans = "spans", Difference = "difference",
    }
}

pub static SHOW: Param<Show> = Param::choice("show", Show::Colour)
    .help("Which of the CPU's buffers the large picture on the left shows")
    .keys(&[("I", Action::Cycle)])
    .on_pages(PIPELINE);

choice! { pub enum Against { Opengl = "opengl", F32 = "f32" } }

pub static AGAINST: Param<Against> = Param::choice("against", Against::Opengl)
    .help("The picture on the right: OpenGL's, or the CPU's own with floating-point numbers")
    .on_pages(PIPELINE);
pub static RESOLUTION: Param<i32> = Param::integer("resolution", [8, 432], 144)
    .help("The framebuffer's width, in pixels")
    .on_a_card(144)
    .on_pages(PIPELINE);
pub static TESS: Param<i32> = Param::integer("tess", [1, 12], 5)
    .help("How finely solids are cut into triangles: steps in a quarter circle, or along a patch")
    .on_a_card(5)
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))])
    .on_pages(PIPELINE);
pub static TILT: Param<f64> = Param::real("tilt", [-15.0, 75.0], 10.0)
    .help("Tilts a quad in the scenes chequer and crossing, in degrees")
    .on_pages(PIPELINE);
pub static FOV: Param<f64> = Param::real("fov", [10.0, 120.0], 36.0)
    .help("The vertical field of view, in degrees")
    .on_pages(PIPELINE);
pub static PARALLEL: Param<bool> = Param::switch("parallel", false)
    .help("Use a parallel projection, in which far things are no smaller than near ones")
    .on_pages(PIPELINE);
pub static NEAR: Param<f64> = Param::real("near", [0.25, 12.0], 2.0)
    .help("The distance to the near plane; anything nearer is clipped")
    .on_pages(PIPELINE);
pub static FAR: Param<f64> = Param::real("far", [5.0, 60.0], 24.0)
    .help("The distance to the far plane; anything beyond it is clipped")
    .on_pages(PIPELINE);
pub static CULLING: Param<Culling> = Param::choice("culling", Culling::Exact)
    .help("How faces that look away are found; those that would be culled wrongly are drawn red")
    .keys(&[("C", Action::Cycle)])
    .on_pages(PIPELINE);
pub static CLIPPER: Param<Clipper> = Param::choice("clipper", Clipper::Homogeneous)
    .help("Clip to all six planes before the divide by w, or to near and far, and the rest after")
    .on_pages(PIPELINE);
pub static CUTS: Param<bool> = Param::switch("cuts", false)
    .help("Tint the triangles that clipping has cut")
    .on_pages(PIPELINE);
pub static FILL: Param<FillRule> = Param::choice("fill", FillRule::Centres)
    .help("Fill the pixels whose centres are inside, or round each span's ends and include both")
    .on_pages(&[Topic::Pipeline, Topic::Scanlines]);
pub static VISIBILITY: Param<Visibility> = Param::choice("visibility", Visibility::ProjectedZ)
    .help("What finds the nearest surface: one of four kinds of depth buffer, or a list of spans")
    .keys(&[("Z", Action::Cycle)])
    .on_pages(PIPELINE);
pub static FRAME: Param<i32> = Param::integer("frame", [0, 20000], 1)
    .help(
        "With visibility no-clear, this frame number is stored with each depth, so old depths lose",
    )
    .on_pages(PIPELINE);
pub static ORDER: Param<Order> = Param::choice("order", Order::Given)
    .help("The order in which triangles are drawn")
    .on_pages(PIPELINE);
pub static TWO_PASS: Param<bool> = Param::switch("two-pass", false)
    .help("Find the nearest surface at every pixel first, and then shade each pixel only once")
    .on_pages(PIPELINE);
pub static SHADING: Param<Shading> = Param::choice("shading", Shading::Phong)
    .help(
        "Light each pixel (phong), face (flat) or vertex (gouraud); raw-normals skips normalising",
    )
    .keys(&[("S", Action::Cycle)])
    .on_pages(PIPELINE);

choice! { pub enum Normals { Surface = "surface", Groups = "groups", Merged = "merged" } }

pub static NORMALS: Param<Normals> = Param::choice("normals", Normals::Surface)
    .help("True normals, or the faces' normals averaged within smooth parts or across edges too")
    .on_pages(PIPELINE);
pub static LINEAR_COLOURS: Param<bool> = Param::switch("linear-colours", false)
    .help("Interpolate colours and normals with no perspective correction, unlike OpenGL")
    .on_pages(PIPELINE);
pub static LIGHT: Param<Lamp> = Param::choice("light", Lamp::Point)
    .help("The kind of lamp")
    .keys(&[("L", Action::Cycle)])
    .on_pages(PIPELINE);
pub static AMBIENT: Param<f64> = Param::real("ambient", [0.0, 1.0], 0.08)
    .help("The share of the light that reaches every surface; the lamp gives the rest")
    .on_pages(PIPELINE);
pub static SPECULAR: Param<f64> = Param::real("specular", [0.0, 1.0], 0.7)
    .help("How bright the highlights on the solids are")
    .on_pages(PIPELINE);
pub static EXPONENT: Param<f64> = Param::real("exponent", [1.0, 100.0], 30.0)
    .help("The specular exponent: the higher it is, the smaller the highlights")
    .on_pages(PIPELINE);
pub static ATTENUATION: Param<f64> = Param::real("attenuation", [0.0, 1.0], 0.0)
    .help("Dims the lamp: its light is divided by this × distance, where that is more than 1")
    .on_pages(PIPELINE);
pub static FOG: Param<bool> =
    Param::switch("fog", true).help("Fade what is far into the sky").on_pages(PIPELINE);
pub static TEXTURING: Param<Texturing> = Param::choice("texturing", Texturing::Perspective)
    .help("Get texture coordinates with perspective correction, without it, or from the 3D point")
    .keys(&[("T", Action::Cycle)])
    .on_pages(PIPELINE);
pub static FILTER: Param<Filter> = Param::choice("filter", Filter::Bilinear)
    .help("The texture filter; OpenGL has no area filter, and blends two mipmaps in its place")
    .keys(&[("F", Action::Cycle)])
    .on_pages(PIPELINE);

choice! { pub enum Numbers { F32 = "f32", Q16_16 = "16.16", Q24_8 = "24.8", Q8_8 = "8.8" } }

pub static NUMBERS: Param<Numbers> = Param::choice("numbers", Numbers::F32)
    .help("Interpolate in floats, or in fixed point with so many bits before and after the point")
    .on_pages(&[Topic::Pipeline, Topic::Scanlines]);
pub static TURN: Param<f64> = Param::angle("turn")
    .help("Turns the polygon, in degrees")
    .on_pages(&[Topic::Scanlines, Topic::Clipping]);

impl Numbers {
    pub fn format(self) -> Option<Format> {
        match self {
            Self::F32 => None,
            Self::Q16_16 => Some(Format::F16_16),
            Self::Q24_8 => Some(Format::F24_8),
            Self::Q8_8 => Some(Format::F8_8),
        }
    }
}
