//! The lesson's parameters, and the pages that each is for.

use glam::DVec3;

use super::frustum::Test;
use super::queries::Operation;
use super::scenes::{PLAN_HEIGHT, Scene};
use super::tree::Rule;
use super::volume::VolumeKind;
use crate::lesson::{Action, Param, Settings, Value, choice};

const TREE_PAGES: &[Topic; 4] = &[Topic::Order, Topic::Rays, Topic::Locate, Topic::Boolean];
const CROWD_PAGES: &[Topic; 2] = &[Topic::Bounds, Topic::Object];

const LAMP_HEIGHT: f64 = 4.2;

pub fn has_tree(settings: &Settings) -> bool {
    TREE_PAGES.contains(&settings.chosen(&PAGE))
}

/// For code that several pages share. A parameter that is off the panel has its `--book` value,
/// so that a value set on one page does not affect another.
pub fn on_page<T: Value>(settings: &Settings, param: &Param<T>) -> T {
    if settings.is_in_effect(param) { T::from_number(settings.value(param)) } else { param.book }
}

pub fn probe(settings: &Settings) -> DVec3 {
    DVec3::new(settings.value(&PROBE_X), settings.value(&PROBE_Y), PLAN_HEIGHT)
}

pub fn lamp(settings: &Settings) -> DVec3 {
    DVec3::new(settings.value(&LAMP_X), settings.value(&LAMP_Y), LAMP_HEIGHT)
}

choice! {
    pub enum Topic {
        Order = "order", Rays = "rays", Locate = "locate", Boolean = "boolean", Bounds = "bounds",
        Object = "object",
    }
}

pub static PAGE: Param<Topic> = Param::choice("page", Topic::Order)
    .help("Four uses of a BSP tree; then frustum culling of a crowd, and of one object up close")
    .keys(&[("P", Action::Cycle)]);
pub static SEED: Param<i32> = Param::integer("seed", [0, 99], 0)
    .help("Chooses other random numbers, for the rule random and for the crowd of objects");
pub static LENS: Param<f64> =
    Param::real("lens", [5.0, 100.0], 34.0).help("Your own field of view, in degrees");
pub static GLANCE: Param<f64> =
    Param::angle("glance").help("Turn your head to the left, in degrees").on_pages(&[Topic::Order]);
pub static SCENE: Param<Scene> = Param::choice("scene", Scene::Gallery)
    .help("The polygons that the tree is built from")
    .keys(&[("S", Action::Cycle)])
    .on_pages(&[Topic::Order, Topic::Rays]);
pub static RULE: Param<Rule> = Param::choice("rule", Rule::First)
    .help("How the polygon whose plane splits the others is chosen at each node")
    .opening(Rule::Balanced)
    .keys(&[("R", Action::Cycle)])
    .on_pages(TREE_PAGES);

choice! { pub enum Order { Position = "position", Direction = "direction" } }

pub static ORDER: Param<Order> = Param::choice("order", Order::Position)
    .help("Find a plane's near side from where the eye is or, wrongly, from the way that it looks")
    .keys(&[("D", Action::Cycle)])
    .on_pages(&[Topic::Order]);
pub static FRONT_FIRST: Param<bool> = Param::switch("front-first", false)
    .help("Draw from front to back, and blend each piece under what is already there")
    .keys(&[("F", Action::Cycle)])
    .on_pages(&[Topic::Order]);
pub static PARALLEL: Param<bool> = Param::switch("parallel", false)
    .help("A parallel projection, in which the direction of view does give the order")
    .keys(&[("L", Action::Cycle)])
    .on_pages(&[Topic::Order]);
pub static PRUNE: Param<bool> = Param::switch("prune", true)
    .help("Skip the branches of the tree that are wholly out of your view")
    .on_pages(&[Topic::Order]);
pub static PIECES: Param<bool> = Param::switch("pieces", true)
    .help("Give each piece of a cut polygon its own colour")
    .keys(&[("C", Action::Cycle)])
    .on_pages(&[Topic::Order]);
pub static OPACITY: Param<f64> = Param::real("opacity", [0.1, 1.0], 1.0)
    .help("Below 1 the polygons are see-through, and are blended in the tree's order")
    .on_pages(&[Topic::Order, Topic::Boolean]);
pub static PROBE_X: Param<f64> = Param::real("probe-x", [-5.0, 5.0], 2.3)
    .help("The x of the point that the ray aims at, or that is tested for being inside; drag it")
    .on_pages(&[Topic::Rays, Topic::Locate]);
pub static PROBE_Y: Param<f64> = Param::real("probe-y", [-5.0, 5.0], 0.3)
    .help("The y of the point that the ray aims at, or that is tested for being inside")
    .on_pages(&[Topic::Rays, Topic::Locate]);
pub static LAMP_X: Param<f64> = Param::real("lamp-x", [-5.0, 5.0], -1.3)
    .help("The lamp's x; drag its ring")
    .on_pages(&[Topic::Rays]);
pub static LAMP_Y: Param<f64> =
    Param::real("lamp-y", [-5.0, 5.0], -2.2).help("The lamp's y").on_pages(&[Topic::Rays]);
pub static OPERATION: Param<Operation> = Param::choice("operation", Operation::Difference)
    .help("Keep the block without the beam, both together, or only what they share")
    .keys(&[("O", Action::Cycle)])
    .on_pages(&[Topic::Boolean]);
pub static SHIFT: Param<f64> = Param::real("shift", [-5.0, 5.0], -1.3)
    .help("Moves the beam along y; drag its ring")
    .on_pages(&[Topic::Boolean]);
pub static VOLUME: Param<VolumeKind> = Param::choice("volume", VolumeKind::Oriented)
    .help("The bounding volume: a box turned to fit, a box along the world's axes, or a sphere")
    .keys(&[("K", Action::Cycle)])
    .on_pages(CROWD_PAGES);
pub static TEST: Param<Test> = Param::choice("test", Test::Offsets)
    .help(
        "Cull by the quick test of one point, or exactly: by clipping edges or by separating axes",
    )
    .keys(&[("T", Action::Cycle)])
    .on_pages(CROWD_PAGES);

choice! { pub enum Reference { Centre = "centre", Face = "face", Corner = "corner" } }

pub static REFERENCE: Param<Reference> = Param::choice("reference", Reference::Centre)
    .help(
        "Which point H of the volume the quick test uses; the planes move to give the same verdict",
    )
    .keys(&[("H", Action::Cycle)])
    .on_pages(&[Topic::Object]);
pub static OBJECT: Param<i32> = Param::integer("object", [0, 599], 41)
    .help("The number of the object that is examined; click one in the crowd to choose it")
    .keys(&[("ArrowLeft", Action::Add(-1)), ("ArrowRight", Action::Add(1))])
    .on_pages(CROWD_PAGES);
pub static FIELD: Param<f64> = Param::real("field", [5.0, 120.0], 26.0)
    .help("The camera's vertical field of view, in degrees")
    .on_pages(CROWD_PAGES);
pub static NEAR: Param<f64> = Param::real("near", [0.1, 3.0], 1.5)
    .help("The distance from the camera to its near plane")
    .on_pages(CROWD_PAGES);
pub static FAR: Param<f64> = Param::real("far", [3.5, 12.0], 6.0)
    .help("The distance from the camera to its far plane; drag its ring")
    .on_pages(CROWD_PAGES);
pub static HEADING: Param<f64> = Param::angle("heading")
    .help("How far the camera has gone round the crowd, in degrees; drag its ring")
    .on_pages(CROWD_PAGES);
pub static DISTANCE: Param<f64> = Param::real("distance", [0.0, 8.0], 3.8)
    .help("The distance from the camera to the middle of the crowd")
    .on_pages(CROWD_PAGES);
pub static PAN: Param<bool> = Param::switch("pan", false)
    .help("Keep the camera moving round the crowd")
    .drives(&HEADING, 12.0)
    .keys(&[(" ", Action::Cycle)])
    .on_pages(CROWD_PAGES);
pub static COUNT: Param<i32> = Param::integer("count", [1, 600], 300)
    .help("How many objects there are")
    .on_a_card(300)
    .on_pages(CROWD_PAGES);
