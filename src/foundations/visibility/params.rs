//! The lesson's parameters, and the pages that each is for.

use glam::DVec3;

use super::partition::step_back;
use super::scenes::PLAN_HEIGHT;
use crate::lesson::{Action, Param, Settings};

pub static ALL: &[&Param] = &[
    &PAGE,
    &SCENE,
    &RULE,
    &BUILT,
    &DRAWN,
    &ORDER,
    &FRONT_FIRST,
    &PARALLEL,
    &PRUNE,
    &PIECES,
    &OPACITY,
    &PROBE_X,
    &PROBE_Y,
    &LAMP_X,
    &LAMP_Y,
    &OPERATION,
    &SHIFT,
    &VOLUME,
    &TEST,
    &REFERENCE,
    &OBJECT,
    &FIELD,
    &NEAR,
    &FAR,
    &HEADING,
    &DISTANCE,
    &PAN,
    &COUNT,
    &SEED,
    &LENS,
    &GLANCE,
];

const TREE_PAGES: &[&str] = &["order", "rays", "locate", "boolean"];
const CROWD_PAGES: &[&str] = &["bounds", "object"];

/// The steps of the sliders that build and draw.
pub const STEPS: i32 = 40;

const LAMP_HEIGHT: f64 = 4.2;

pub fn has_tree(settings: &Settings) -> bool {
    TREE_PAGES.contains(&settings.chosen(&PAGE))
}

/// For code that several pages share. A parameter that is off the panel has its `--book` value,
/// so that what was set on one page does not haunt the next.
pub fn on_page(settings: &Settings, param: &Param) -> f64 {
    let is_here = param.only_with.is_none_or(|(_, pages)| pages.contains(&settings.chosen(&PAGE)));
    if is_here { settings.value(param) } else { param.book }
}

pub fn probe(settings: &Settings) -> DVec3 {
    DVec3::new(settings.value(&PROBE_X), settings.value(&PROBE_Y), PLAN_HEIGHT)
}

pub fn lamp(settings: &Settings) -> DVec3 {
    DVec3::new(settings.value(&LAMP_X), settings.value(&LAMP_Y), LAMP_HEIGHT)
}

pub static PAGE: Param = Param::choice(
    "page",
    &["order", "rays", "locate", "boolean", "bounds", "object"],
    "Four uses of a BSP tree; then a crowd against a frustum, and one object of it",
)
.keys(&[("P", Action::Cycle)]);
pub static SEED: Param =
    Param::integer("seed", [0, 99], 0, "For the random rule, and for the crowd");
pub static LENS: Param =
    Param::real("lens", [5.0, 100.0], 34.0, "Your own field of view, in degrees");
pub static GLANCE: Param =
    Param::angle("glance", "Turn your head to the left, in degrees").on_pages(&["order"]);

pub static SCENE: Param =
    Param::choice("scene", &["gallery", "four-walls", "teapot"], "What the tree holds")
        .keys(&[("S", Action::Cycle)])
        .on_pages(&["order", "rays"]);
pub static RULE: Param = Param::choice(
    "rule",
    &["first", "random", "fewest-cuts", "balanced"],
    "How each splitter is chosen",
)
.opening(3.0)
.keys(&[("R", Action::Cycle)])
.on_pages(TREE_PAGES);
pub static BUILT: Param =
    Param::integer("built", [0, STEPS], STEPS, "Stop building after so many steps")
        .keys(&[
            ("0", Action::Choose(0)),
            ("N", Action::Add(1.0)),
            ("B", Action::Run(|settings| step_back(settings, &BUILT, |tree| tree.nodes.len()))),
        ])
        .on_pages(&["order"]);
pub static DRAWN: Param =
    Param::integer("drawn", [0, STEPS], STEPS, "Stop drawing after so many steps")
        .keys(&[
            ("1", Action::Choose(0)),
            ("+", Action::Add(1.0)),
            ("-", Action::Run(|settings| step_back(settings, &DRAWN, |tree| tree.pieces.len()))),
        ])
        .on_pages(&["order"]);
pub static ORDER: Param = Param::choice(
    "order",
    &["position", "direction"],
    "Find a plane's near side from the eye's position, or, wrongly, from its direction",
)
.keys(&[("D", Action::Cycle)])
.on_pages(&["order"]);
pub static FRONT_FIRST: Param = Param::switch(
    "front-first",
    false,
    "Reverse the order, and blend each piece under what is there",
)
.keys(&[("F", Action::Cycle)])
.on_pages(&["order"]);
pub static PARALLEL: Param = Param::switch(
    "parallel",
    false,
    "A parallel projection, in which the direction of view does give the order",
)
.keys(&[("L", Action::Cycle)])
.on_pages(&["order"]);
pub static PRUNE: Param =
    Param::switch("prune", true, "Skip the subtrees that your frustum does not reach")
        .on_pages(&["order"]);
pub static PIECES: Param =
    Param::switch("pieces", true, "Give each piece of a cut polygon its own colour")
        .keys(&[("C", Action::Cycle)])
        .on_pages(&["order"]);
pub static OPACITY: Param =
    Param::real("opacity", [0.1, 1.0], 1.0, "Below 1 the pieces are blended")
        .on_pages(&["order", "boolean"]);
pub static PROBE_X: Param = Param::real(
    "probe-x",
    [-5.0, 5.0],
    2.3,
    "The x of the point that is located, or aimed at; drag its ring",
)
.on_pages(&["rays", "locate"]);
pub static PROBE_Y: Param =
    Param::real("probe-y", [-5.0, 5.0], 0.3, "That point's y").on_pages(&["rays", "locate"]);
pub static LAMP_X: Param =
    Param::real("lamp-x", [-5.0, 5.0], -1.3, "The lamp's x; drag its ring").on_pages(&["rays"]);
pub static LAMP_Y: Param =
    Param::real("lamp-y", [-5.0, 5.0], -2.2, "The lamp's y").on_pages(&["rays"]);
pub static OPERATION: Param = Param::choice(
    "operation",
    &["difference", "union", "intersection"],
    "How the block and the beam combine",
)
.keys(&[("O", Action::Cycle)])
.on_pages(&["boolean"]);
pub static SHIFT: Param =
    Param::real("shift", [-5.0, 5.0], -1.3, "Moves the beam along y; drag its ring")
        .on_pages(&["boolean"]);

pub static VOLUME: Param = Param::choice(
    "volume",
    &["oriented", "aligned", "sphere"],
    "A box on the object's principal axes, a box on the world's, or a sphere",
)
.keys(&[("K", Action::Cycle)])
.on_pages(CROWD_PAGES);
pub static TEST: Param = Param::choice(
    "test",
    &["offsets", "edges", "axes"],
    "One point against moved planes, or exactly by edges or by separating axes",
)
.keys(&[("T", Action::Cycle)])
.on_pages(CROWD_PAGES);
pub static REFERENCE: Param = Param::choice(
    "reference",
    &["centre", "face", "corner"],
    "The point H that stands for the volume. The planes move with it, so the verdict stays",
)
.keys(&[("H", Action::Cycle)])
.on_pages(&["object"]);
pub static OBJECT: Param =
    Param::integer("object", [0, 599], 41, "The chosen one; click the crowd to set it")
        .keys(&[("ArrowLeft", Action::Add(-1.0)), ("ArrowRight", Action::Add(1.0))])
        .on_pages(CROWD_PAGES);
pub static FIELD: Param =
    Param::real("field", [5.0, 120.0], 26.0, "The camera's vertical field of view, in degrees")
        .on_pages(CROWD_PAGES);
pub static NEAR: Param =
    Param::real("near", [0.1, 3.0], 1.5, "The camera's near plane").on_pages(CROWD_PAGES);
pub static FAR: Param =
    Param::real("far", [3.5, 12.0], 6.0, "The camera's far plane; drag its ring")
        .on_pages(CROWD_PAGES);
pub static HEADING: Param = Param::angle(
    "heading",
    "How far the camera has gone round the crowd, in degrees; drag its ring",
)
.on_pages(CROWD_PAGES);
pub static DISTANCE: Param =
    Param::real("distance", [0.0, 8.0], 3.8, "From the camera to the middle of the crowd")
        .on_pages(CROWD_PAGES);
pub static PAN: Param = Param::switch("pan", false, "Take the camera round; off freezes it")
    .drives(&HEADING, 12.0)
    .keys(&[(" ", Action::Cycle)])
    .on_pages(CROWD_PAGES);
pub static COUNT: Param = Param::integer("count", [1, 600], 300, "How many objects there are")
    .on_a_card(300.0)
    .on_pages(CROWD_PAGES);
