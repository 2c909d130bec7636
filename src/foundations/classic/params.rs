//! The state that the scenes let a student change. Most choices are named after old constants.

use crate::lesson::{Action, AnyParam, Choice, Param, Settings, choice};
use Topic::*;

pub static ALL: &[&dyn AnyParam] = &[
    &PAGE,
    &SLICES,
    &SPIN,
    &ANGLE,
    &FLAT,
    &SHININESS,
    &LOCAL_VIEWER,
    &FLY,
    &MIPMAPS,
    &CUTOFF,
    &EXPONENT,
    &FACTOR,
    &SAVE,
    &GROUP,
    &OVERLAY,
    &BLEND,
    &SMOOTH,
    &SATURATE,
    &FOG,
    &DENSITY,
    &HINTS,
    &ENVIRONMENT,
    &LINEAR,
    &EYE_SPACE,
    &MESH,
    &CONTROLS[0][0],
    &CONTROLS[0][1],
    &CONTROLS[1][0],
    &CONTROLS[1][1],
    &CONTROLS[2][0],
    &CONTROLS[2][1],
    &CONTROLS[3][0],
    &CONTROLS[3][1],
    &PICK_X,
    &PICK_Y,
    &PEN,
    &SEGMENTS[0],
    &SEGMENTS[1],
    &SEGMENTS[2],
    &SEGMENTS[3],
    &SEGMENTS[4],
    &SEGMENTS[5],
    &SEGMENTS[6],
    &SEGMENTS[7],
    &SEGMENTS[8],
    &SEGMENTS[9],
    &SEGMENTS[10],
    &SEGMENTS[11],
    &DRAW_BUFFER,
    &SWAP,
    &THRESHOLD,
    &BITS,
    &DITHER,
];

choice! {
    pub enum Topic {
        Lighting = "lighting", Sphere = "sphere", Spot = "spot", Materials = "materials",
        Square = "square", Lines = "lines", Primitives = "primitives", Polygons = "polygons",
        Shading = "shading", Index = "index", Stipples = "stipples", Wave = "wave", Box = "box",
        Car = "car", Lists = "lists", Font = "font", Attributes = "attributes", Queries = "queries",
        Blending = "blending", Smooth = "smooth", Coverage = "coverage", Fog = "fog",
        Raster = "raster", Pixels = "pixels", Chequer = "chequer", Wrap = "wrap", Texgen = "texgen",
        Curve = "curve", Patch = "patch", Quadrics = "quadrics", Solids = "solids", Nurbs = "nurbs",
        Picking = "picking", Editor = "editor", Stencil = "stencil", Fragments = "fragments",
        Swap = "swap", Accumulation = "accumulation",
    }
}

pub static PAGE: Param<Topic> =
    Param::choice("page", Lighting).help("The old program that is shown").keys(&[
        ("P", Action::Cycle),
        ("ArrowRight", Action::Run(|settings| turn_page(settings, 1))),
        ("ArrowLeft", Action::Run(|settings| turn_page(settings, -1))),
    ]);

/// Stops at the first page and at the last.
fn turn_page(settings: &mut Settings, step: isize) {
    let index = (settings.chosen(&PAGE).index() as usize).saturating_add_signed(step);
    if let Some(&page) = Topic::ALL.get(index) {
        settings.set(&PAGE, page);
    }
}

/// The pages on which something turns.
const TURNING: &[Topic; 17] = &[
    Lighting,
    Materials,
    Polygons,
    Index,
    Wave,
    Box,
    Car,
    Queries,
    Blending,
    Coverage,
    Texgen,
    Patch,
    Quadrics,
    Solids,
    Stencil,
    Swap,
    Accumulation,
];

pub static SLICES: Param<i32> = Param::integer("slices", [4, 64], 40)
    .help("How finely curved solids are cut into polygons")
    .on_a_card(48)
    .keys(&[("+", Action::Add(4)), ("-", Action::Add(-4))])
    .on_pages(&[
        Lighting,
        Sphere,
        Spot,
        Materials,
        Wave,
        Car,
        Lists,
        Blending,
        Fog,
        Texgen,
        Quadrics,
        Solids,
        Nurbs,
        Stencil,
        Swap,
        Accumulation,
    ]);
pub static ANGLE: Param<f64> =
    Param::angle("angle").help("How far the solids have turned, in degrees").on_pages(TURNING);
pub static SPIN: Param<bool> = Param::switch("spin", false)
    .help("Turn the solids")
    .drives(&ANGLE, 30.0)
    .keys(&[(" ", Action::Cycle)])
    .on_pages(TURNING);
pub static FLAT: Param<bool> = Param::switch("flat", false)
    .help("Give each polygon one colour, with glShadeModel(GL_FLAT)")
    .keys(&[("F", Action::Cycle)])
    .on_pages(&[
        Lighting, Sphere, Spot, Materials, Primitives, Shading, Wave, Car, Index, Fog, Texgen,
        Patch, Quadrics, Solids, Nurbs,
    ]);
pub static SHININESS: Param<f64> = Param::real("shininess", [0.0, 128.0], 50.0)
    .help("The specular exponent, GL_SHININESS: the higher it is, the smaller the highlight")
    .on_pages(&[Sphere, Patch]);
pub static LOCAL_VIEWER: Param<bool> = Param::switch("local-viewer", false)
    .help("Find highlights from each vertex's true direction to the eye, not one direction for all")
    .on_pages(&[Lighting]);
pub static FLY: Param<bool> =
    Param::switch("fly", false).help("The camera flies in, every 8 seconds").on_pages(&[Lighting]);
pub static MIPMAPS: Param<bool> = Param::switch("mipmaps", true)
    .help("Filter the floor through its mipmaps")
    .keys(&[("M", Action::Cycle)])
    .on_pages(&[Lighting]);
pub static CUTOFF: Param<f64> = Param::real("cutoff", [0.0, 90.0], 45.0)
    .help("The angle from the spotlight's axis to the edge of its beam, in degrees: GL_SPOT_CUTOFF")
    .on_pages(&[Spot]);
pub static EXPONENT: Param<f64> = Param::real("exponent", [0.0, 128.0], 0.0)
    .help("How fast the spotlight dims away from its axis: GL_SPOT_EXPONENT")
    .opening(4.0)
    .on_pages(&[Spot]);
pub static FACTOR: Param<i32> = Param::integer("factor", [1, 8], 1)
    .help("Stretches every line's pattern of dashes by this factor")
    .on_pages(&[Stipples]);
pub static SAVE: Param<bool> = Param::switch("save", false)
    .help("Make the display list save the colour and the matrix, and restore them at its end")
    .keys(&[("S", Action::Cycle)])
    .on_pages(&[Lists]);

choice! { pub enum Blend { Over = "over", Add = "add", Multiply = "multiply" } }

pub static BLEND: Param<Blend> = Param::choice("blend", Blend::Over)
    .help("How a new colour is blended with the one already there: the factors of glBlendFunc")
    .keys(&[("B", Action::Cycle)])
    .on_pages(&[Blending]);
pub static SMOOTH: Param<bool> = Param::switch("smooth", true)
    .help("Smooth the upper figure's edges by how much of each pixel is covered (antialiasing)")
    .on_pages(&[Smooth, Coverage]);

choice! { pub enum FogMode { Exp = "exp", Exp2 = "exp2", Linear = "linear" } }

pub static FOG: Param<FogMode> = Param::choice("fog", FogMode::Exp)
    .help("The formula by which fog thickens with distance: GL_FOG_MODE")
    .opening(FogMode::Exp2)
    .keys(&[("G", Action::Cycle)])
    .on_pages(&[Fog]);
pub static DENSITY: Param<f64> = Param::real("density", [0.0, 1.0], 0.07)
    .help("How thick the fog is in the modes exp and exp2: GL_FOG_DENSITY")
    .on_pages(&[Fog]);
pub static HINTS: Param<bool> = Param::switch("fastest", false)
    .help("glHint asks for speed: fog per vertex, no perspective correction, coarser smooth edges")
    .keys(&[("H", Action::Cycle)])
    .on_pages(&[Fog, Chequer, Coverage]);

choice! { pub enum Environment { Decal = "decal", Modulate = "modulate", Blend = "blend" } }

pub static ENVIRONMENT: Param<Environment> = Param::choice("environment", Environment::Decal)
    .help("How the texture is combined with the surface's own colour: GL_TEXTURE_ENV_MODE")
    .keys(&[("E", Action::Cycle)])
    .on_pages(&[Chequer]);
pub static LINEAR: Param<bool> = Param::switch("linear", false)
    .help("Blend the four nearest texels (GL_LINEAR) in place of taking one (GL_NEAREST)")
    .keys(&[("L", Action::Cycle)])
    .on_pages(&[Chequer, Wrap]);
pub static EYE_SPACE: Param<bool> = Param::switch("eye-space", false)
    .help("Make texture coordinates in eye space, so the stripes do not turn with the cylinder")
    .on_pages(&[Texgen]);

choice! { pub enum Mesh { Fill = "fill", Line = "line", Point = "point" } }

pub static MESH: Param<Mesh> = Param::choice("mesh", Mesh::Fill)
    .help("Draw polygons filled, as outlines, or as their corners alone")
    .on_pages(&[Patch, Quadrics, Solids]);
pub static PICK_X: Param<f64> = Param::real("pick-x", [0.0, 1.0], 0.5)
    .help("How far from the left the picking square is; click to set it")
    .on_pages(&[Picking, Editor]);
pub static PICK_Y: Param<f64> = Param::real("pick-y", [0.0, 1.0], 0.5)
    .help("How far from the bottom the picking square is")
    .on_pages(&[Picking, Editor]);
pub static PEN: Param<i32> = Param::integer("pen", [-1, 2020], -1)
    .help("Where the next segment starts, as two digits of x and two of y; -1 if none is begun")
    .on_pages(&[Editor]);
pub static SEGMENTS: [Param<i32>; 12] = [
    segment("segment-1", 4_03_16_03),
    segment("segment-2", 16_03_16_11),
    segment("segment-3", 16_11_04_11),
    segment("segment-4", 4_11_04_03),
    segment("segment-5", 4_11_10_17),
    segment("segment-6", 10_17_16_11),
    segment("segment-7", 4_03_16_11),
    segment("segment-8", 0),
    segment("segment-9", 0),
    segment("segment-10", 0),
    segment("segment-11", 0),
    segment("segment-12", 0),
];

const fn segment(name: &'static str, ends: i32) -> Param<i32> {
    let help =
        "A segment's ends as x, y, x, y, each two digits up to 20; click or drag to set them";
    Param::integer(name, [0, 20_20_20_20], ends).help(help).on_pages(&[Editor])
}

pub static CONTROLS: [[Param<f64>; 2]; 4] = [
    [control("p0-x", -4.0), control("p0-y", -4.0)],
    [control("p1-x", -2.0), control("p1-y", 4.0)],
    [control("p2-x", 2.0), control("p2-y", -4.0)],
    [control("p3-x", 4.0), control("p3-y", 4.0)],
];

const fn control(name: &'static str, value: f64) -> Param<f64> {
    Param::real(name, [-4.8, 4.8], value)
        .help("A coordinate of one of the curve's control points; drag the point to set it")
        .on_pages(&[Curve])
}

choice! {
    pub enum Group {
        All = "all", Current = "current", Line = "line", Polygon = "polygon", Enable = "enable",
    }
}

pub static GROUP: Param<Group> = Param::choice("group", Group::All)
    .help("The group of state that glPushAttrib saves and glPopAttrib restores")
    .opening(Group::Current)
    .keys(&[("A", Action::Cycle)])
    .on_pages(&[Attributes]);
pub static OVERLAY: Param<bool> = Param::switch("overlay", true)
    .help("The bar writes just one bit of each colour index (glIndexMask), so it is see-through")
    .keys(&[("O", Action::Cycle)])
    .on_pages(&[Index]);
pub static SATURATE: Param<bool> = Param::switch("saturate", true)
    .help(
        "Blend from front to back with GL_SRC_ALPHA_SATURATE, which hides seams between triangles",
    )
    .on_pages(&[Coverage]);

choice! {
    pub enum TargetBuffer {
        Back = "back", Front = "front", Both = "both", Aux = "aux", None = "none",
    }
}

pub static DRAW_BUFFER: Param<TargetBuffer> = Param::choice("draw-buffer", TargetBuffer::Back)
    .help("The colour buffer that the new frame is drawn into, chosen with glDrawBuffer")
    .on_pages(&[Swap]);
pub static SWAP: Param<bool> = Param::switch("swap", false)
    .help("Exchange the front and back buffers after drawing; the screen shows the front one")
    .keys(&[("Z", Action::Cycle)])
    .on_pages(&[Swap]);
pub static THRESHOLD: Param<f64> = Param::real("threshold", [0.0, 1.0], 0.4)
    .help("The alpha test keeps or drops each fragment by comparing its alpha with this")
    .on_pages(&[Fragments]);
pub static BITS: Param<i32> = Param::integer("bits", [1, 8], 8)
    .help("How many bits the old display has for each of red, green and blue");
pub static DITHER: Param<bool> = Param::switch("dither", true)
    .help("When there are few bits, mix the nearest shades in a fine pattern to hide the bands")
    .keys(&[("D", Action::Cycle)]);
