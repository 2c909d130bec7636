//! The state that the scenes let a student change. Most choices are named after old constants.

use crate::lesson::{Action, Param};

pub static ALL: &[&Param] = &[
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

pub static PAGE: Param = Param::choice(
    "page",
    &[
        "lighting",
        "sphere",
        "spot",
        "materials",
        "square",
        "lines",
        "primitives",
        "polygons",
        "shading",
        "index",
        "stipples",
        "wave",
        "box",
        "car",
        "lists",
        "font",
        "attributes",
        "queries",
        "blending",
        "smooth",
        "coverage",
        "fog",
        "raster",
        "pixels",
        "chequer",
        "wrap",
        "texgen",
        "curve",
        "patch",
        "quadrics",
        "solids",
        "nurbs",
        "picking",
        "editor",
        "stencil",
        "fragments",
        "swap",
        "accumulation",
    ],
    "The old program that is shown",
)
.keys(&[("P", Action::Cycle), ("ArrowRight", Action::Add(1.0)), ("ArrowLeft", Action::Add(-1.0))]);

/// The pages on which something turns.
const TURNING: &[&str] = &[
    "lighting",
    "materials",
    "polygons",
    "index",
    "wave",
    "box",
    "car",
    "queries",
    "blending",
    "coverage",
    "texgen",
    "patch",
    "quadrics",
    "solids",
    "stencil",
    "swap",
    "accumulation",
];

pub static SLICES: Param =
    Param::integer("slices", [4, 64], 40, "How finely curved solids are cut")
        .on_a_card(48.0)
        .keys(&[("+", Action::Add(4.0)), ("-", Action::Add(-4.0))])
        .on_pages(&[
            "lighting",
            "sphere",
            "spot",
            "materials",
            "wave",
            "car",
            "lists",
            "blending",
            "fog",
            "texgen",
            "quadrics",
            "solids",
            "nurbs",
            "stencil",
            "swap",
            "accumulation",
        ]);
pub static ANGLE: Param =
    Param::angle("angle", "How far the solids have turned, in degrees").on_pages(TURNING);
pub static SPIN: Param = Param::switch("spin", false, "Turn the solids")
    .drives(&ANGLE, 30.0)
    .keys(&[(" ", Action::Cycle)])
    .on_pages(TURNING);
pub static FLAT: Param = Param::switch("flat", false, "glShadeModel(GL_FLAT)")
    .keys(&[("F", Action::Cycle)])
    .on_pages(&[
        "lighting",
        "sphere",
        "spot",
        "materials",
        "primitives",
        "shading",
        "wave",
        "car",
        "index",
        "fog",
        "texgen",
        "patch",
        "quadrics",
        "solids",
        "nurbs",
    ]);
pub static SHININESS: Param =
    Param::real("shininess", [0.0, 128.0], 50.0, "GL_SHININESS").on_pages(&["sphere", "patch"]);
pub static LOCAL_VIEWER: Param =
    Param::switch("local-viewer", false, "Highlights use the true direction to the eye")
        .on_pages(&["lighting"]);
pub static FLY: Param =
    Param::switch("fly", false, "The camera flies in, every 8 seconds").on_pages(&["lighting"]);
pub static MIPMAPS: Param = Param::switch("mipmaps", true, "Filter the floor through its mipmaps")
    .keys(&[("M", Action::Cycle)])
    .on_pages(&["lighting"]);
pub static CUTOFF: Param =
    Param::real("cutoff", [0.0, 90.0], 45.0, "GL_SPOT_CUTOFF").on_pages(&["spot"]);
pub static EXPONENT: Param =
    Param::real("exponent", [0.0, 128.0], 0.0, "GL_SPOT_EXPONENT").opening(4.0).on_pages(&["spot"]);
pub static FACTOR: Param =
    Param::integer("factor", [1, 8], 1, "Stretches every line's pattern").on_pages(&["stipples"]);
pub static SAVE: Param =
    Param::switch("save", false, "The list restores the colour and the matrix")
        .keys(&[("S", Action::Cycle)])
        .on_pages(&["lists"]);
pub static BLEND: Param = Param::choice("blend", &["over", "add", "multiply"], "The factors")
    .keys(&[("B", Action::Cycle)])
    .on_pages(&["blending"]);
pub static SMOOTH: Param =
    Param::switch("smooth", true, "Antialias the upper figure").on_pages(&["smooth", "coverage"]);
pub static FOG: Param = Param::choice("fog", &["exp", "exp2", "linear"], "GL_FOG_MODE")
    .opening(1.0)
    .keys(&[("G", Action::Cycle)])
    .on_pages(&["fog"]);
pub static DENSITY: Param =
    Param::real("density", [0.0, 1.0], 0.07, "GL_FOG_DENSITY").on_pages(&["fog"]);
pub static HINTS: Param = Param::switch(
    "fastest",
    false,
    "glHint asks for speed: fog per vertex, affine textures, 4 samples of coverage",
)
.keys(&[("H", Action::Cycle)])
.on_pages(&["fog", "chequer", "coverage"]);
pub static ENVIRONMENT: Param =
    Param::choice("environment", &["decal", "modulate", "blend"], "GL_TEXTURE_ENV_MODE")
        .keys(&[("E", Action::Cycle)])
        .on_pages(&["chequer"]);
pub static LINEAR: Param = Param::switch("linear", false, "GL_LINEAR in place of GL_NEAREST")
    .keys(&[("L", Action::Cycle)])
    .on_pages(&["chequer", "wrap"]);
pub static EYE_SPACE: Param =
    Param::switch("eye-space", false, "The stripes stay with the eye, not the cylinder")
        .on_pages(&["texgen"]);
pub static MESH: Param =
    Param::choice("mesh", &["fill", "line", "point"], "How polygons are drawn")
        .on_pages(&["patch", "quadrics", "solids"]);
pub static PICK_X: Param =
    Param::real("pick-x", [0.0, 1.0], 0.5, "The cursor from the left; click to set it")
        .on_pages(&["picking", "editor"]);
pub static PICK_Y: Param = Param::real("pick-y", [0.0, 1.0], 0.5, "The cursor from the bottom")
    .on_pages(&["picking", "editor"]);
pub static PEN: Param = Param::integer(
    "pen",
    [-1, 2020],
    -1,
    "Where the next segment starts, as xxyy on the grid; -1 if nowhere",
)
.on_pages(&["editor"]);
pub static SEGMENTS: [Param; 12] = [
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

const fn segment(name: &'static str, ends: i32) -> Param {
    let help = "Both ends as xxyyxxyy on a grid from 0 to 20; click or drag to change them";
    Param::integer(name, [0, 20_20_20_20], ends, help).on_pages(&["editor"])
}

pub static CONTROLS: [[Param; 2]; 4] = [
    [control("p0-x", -4.0), control("p0-y", -4.0)],
    [control("p1-x", -2.0), control("p1-y", 4.0)],
    [control("p2-x", 2.0), control("p2-y", -4.0)],
    [control("p3-x", 4.0), control("p3-y", 4.0)],
];

const fn control(name: &'static str, value: f64) -> Param {
    Param::real(name, [-4.8, 4.8], value, "A control point; drag it").on_pages(&["curve"])
}

pub static GROUP: Param = Param::choice(
    "group",
    &["all", "current", "line", "polygon", "enable"],
    "What glPushAttrib saves",
)
.opening(1.0)
.keys(&[("A", Action::Cycle)])
.on_pages(&["attributes"]);
pub static OVERLAY: Param =
    Param::switch("overlay", true, "glIndexMask lets the bar write only its own bit")
        .keys(&[("O", Action::Cycle)])
        .on_pages(&["index"]);
pub static SATURATE: Param = Param::switch(
    "saturate",
    true,
    "Blend front to back by GL_SRC_ALPHA_SATURATE; otherwise seams show",
)
.on_pages(&["coverage"]);
pub static DRAW_BUFFER: Param = Param::choice(
    "draw-buffer",
    &["back", "front", "both", "aux", "none"],
    "Where glDrawBuffer sends the new frame",
)
.on_pages(&["swap"]);
pub static SWAP: Param = Param::switch("swap", false, "Swap the buffers after drawing")
    .keys(&[("Z", Action::Cycle)])
    .on_pages(&["swap"]);
pub static THRESHOLD: Param =
    Param::real("threshold", [0.0, 1.0], 0.4, "The alpha test's reference")
        .on_pages(&["fragments"]);
pub static BITS: Param =
    Param::integer("bits", [1, 8], 8, "Bits for each channel of the old display");
pub static DITHER: Param =
    Param::switch("dither", true, "Mix neighbouring shades when there are few bits")
        .keys(&[("D", Action::Cycle)]);
