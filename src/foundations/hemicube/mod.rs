//! Radiosity by the classic method, on the CPU, in the Cornell box.
//!
//! The surfaces are cut into patches, a hemicube on each finds how much it sees of the others, and
//! one linear system then gives the light that leaves them all. Only the drawing knows of the eye.

mod cornell;
mod cube;
mod display;
mod factors;
mod figures;
mod inspect;
mod mesh;
mod refine;
mod scene;
mod solver;

#[cfg(test)]
mod test_agreement;
#[cfg(test)]
pub mod test_box;
#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2};

use crate::foundations::shared::{DARK_PAGE, clear_page};
use crate::lesson::sketch::Page;
use crate::lesson::{
    Action, AnyParam, CameraRig, Choice, Controls, Frame, Lesson, Outline, Param, Settings, View,
    choice,
};
use cube::Hemicube;
use display::Elements;
use factors::{Method, Survey};
use figures::Layout;
use inspect::Inspection;
use refine::{Goal, Refinement};

pub static OUTLINE: Outline = Outline {
    name: "hemicube",
    title: "The hemicube",
    notes: include_str!("../../../docs/lessons/hemicube.md"),
    controls: Controls {
        params: &[
            &SWEEP,
            &RUN,
            &display::SHADING,
            &display::WIREFRAME,
            &display::EXTRAPOLATE,
            &display::EXPOSURE,
            &METHOD,
            &PATCHES,
            &RESOLUTION,
            &PARTS,
            &TURN,
            &LAMP_RAYS,
            &DEPTH,
            &SPLIT_FACTOR,
            &SPLIT_STEP,
            &cornell::REFLECTANCE,
            &cornell::EMISSION,
            &cornell::LEFT_WALL,
            &cornell::RIGHT_WALL,
            &display::TINT,
            &inspect::CELLS,
            &inspect::FACE,
            &inspect::U,
            &inspect::V,
        ],
        is_animated: |settings| settings.on(&RUN),
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: cornell::EYE,
        eye: cornell::EYE,
        viewpoint: display::viewpoint,
        ..CameraRig::BOOK
    },
    views: &[
        &inspect::LIGHT,
        &inspect::IDS,
        &inspect::WEIGHTS,
        &inspect::DISC,
        &inspect::MATRIX,
        &View::DEPTH,
    ],
    programs: &[&display::ELEMENTS],
    create: |_, _| Ok(Box::new(HemicubeLesson::default())),
    ..Outline::BLANK
};

choice! { pub enum MethodChoice { Hemicube = "hemicube", Nusselt = "nusselt", Direct = "direct" } }

static METHOD: Param<MethodChoice> = Param::choice("method", MethodChoice::Hemicube)
    .help("How form factors are found")
    .keys(&[("M", Action::Cycle)]);
static PATCHES: Param<i32> =
    Param::integer("patches", [1, 16], 8).help("Patches along a wall").opening(12).on_a_card(12);
static RESOLUTION: Param<i32> = Param::integer("resolution", [2, 128], 50)
    .help(
        "N, made even: a hemicube has 3N² cells, a disc N² rays, a patch (N/32)² parts to sum over",
    )
    .opening(48)
    .on_a_card(64);
static PARTS: Param<i32> = Param::integer("parts", [1, 4], 1)
    .help("An element's row is the mean over this many points squared");
static TURN: Param<bool> = Param::switch("turn", false)
    .help("Turn each hemicube about its normal at random")
    .opening(true)
    .only_with(&METHOD, &[MethodChoice::Hemicube, MethodChoice::Nusselt]);
static LAMP_RAYS: Param<i32> = Param::integer("lamp-rays", [0, 256], 0)
    .help("Shadow rays that measure the lamp apart; with 0 it is left to the method")
    .opening(55)
    .on_a_card(144);
static DEPTH: Param<i32> = Param::integer("depth", [0, 4], 2)
    .help("How many times a patch may be quartered")
    .opening(3)
    .on_a_card(3)
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);
static SPLIT_FACTOR: Param<f64> = Param::real("split-factor", [0.0, 1.0], 0.2)
    .help("Split a patch to which a form factor exceeds this");
static SPLIT_STEP: Param<f64> = Param::real("split-step", [0.0, 1.0], 0.1)
    .help("Split neighbours that differ by this share of the brightest lit surface")
    .opening(0.015);
static SWEEP: Param<i32> =
    Param::integer("sweep", [0, solver::MAX_SWEEPS as i32], solver::MAX_SWEEPS as i32)
        .help("Show the light after this many sweeps, or after the last")
        .keys(&[("0", Action::Choose(0)), ("N", Action::Add(1)), ("B", Action::Add(-1))]);
static RUN: Param<bool> = Param::switch("run", false)
    .help("Play the sweeps over and over, two a second")
    .keys(&[(" ", Action::Cycle)]);

/// A change in any of these needs new form factors.
static SURVEYING: [&dyn AnyParam; 6] = [&METHOD, &PATCHES, &RESOLUTION, &PARTS, &TURN, &LAMP_RAYS];

/// A change in any of these needs only new vertices and new pictures of the picked patch.
static SHOWING: [&dyn AnyParam; 6] = [
    &display::SHADING,
    &display::EXTRAPOLATE,
    &display::EXPOSURE,
    &inspect::FACE,
    &inspect::U,
    &inspect::V,
];

fn survey(settings: &Settings) -> Survey {
    let count = |param| settings.int(param) as u32;
    let n = count(&RESOLUTION).next_multiple_of(2);
    let method = match settings.chosen(&METHOD).name() {
        "nusselt" => Method::Nusselt { rays: n * n },
        "direct" => Method::Direct { parts: n.div_ceil(32) },
        _ => Method::Hemicube(Box::new(Hemicube::new(n as usize))),
    };
    let lamp = (count(&LAMP_RAYS) > 0).then_some((cornell::LAMP, count(&LAMP_RAYS)));
    Survey { method, parts: count(&PARTS), turns: settings.on(&TURN), lamp }
}

fn goal(settings: &Settings) -> Goal {
    Goal {
        materials: cornell::materials(settings),
        depth: settings.int(&DEPTH) as u32,
        largest_factor: settings.value(&SPLIT_FACTOR),
        largest_step: settings.value(&SPLIT_STEP),
    }
}

fn refinement(settings: &Settings) -> Refinement {
    Refinement::new(cornell::scene(settings.int(&PATCHES) as u32), survey(settings), goal(settings))
}

fn sweep_shown(settings: &Settings, last: usize) -> usize {
    match settings.on(&RUN) {
        true => (2.0 * settings.time) as usize % (last + 1),
        false => last.min(settings.int(&SWEEP) as usize),
    }
}

/// Each part is kept with the values that it was made from.
#[derive(Default)]
struct HemicubeLesson {
    work: Option<([f64; 6], Refinement)>,
    shown: Option<(ShownFrom, Elements, Inspection)>,
}

/// The values of [`SHOWING`], the solution's revision, and the sweep.
type ShownFrom = ([f64; 6], u64, usize);

impl Lesson for HemicubeLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (gl, settings, layout) = (frame.gl, frame.settings, Layout::new(frame.page()));
        let surveying = SURVEYING.map(|param| settings.value(param));
        if self.work.take_if(|work| work.0 != surveying).is_some() {
            self.shown = None;
        }
        let (_, work) = self.work.get_or_insert_with(|| (surveying, refinement(settings)));
        work.aim(goal(settings));
        frame.step("solve", || {
            while !work.is_finished() {
                work.step();
                if !work.is_finished() && frame.must_pause("Finding form factors", work.progress())
                {
                    break;
                }
            }
            Ok(())
        })?;

        clear_page(frame, DARK_PAGE)?;
        let (scene, Some(solution)) = (&work.scene, &work.solution) else { return Ok(()) };
        let sweep = sweep_shown(settings, solution.last_sweep());
        let from = (SHOWING.map(|param| settings.value(param)), work.revision, sweep);
        let (_, elements, picked) = match self.shown.take().filter(|shown| shown.0 == from) {
            Some(shown) => self.shown.insert(shown),
            None => {
                let picked = Inspection::new(gl, settings, scene, solution, sweep)?;
                let elements = Elements::new(gl, settings, scene, solution, sweep, picked.patch)?;
                self.shown.insert((from, elements, picked))
            }
        };

        frame.pass_in("box", layout.room, |_| elements.draw(frame))?;
        frame.sketch("figures", |sketch| layout.draw(sketch, solution, sweep, picked))?;
        frame.inset(
            "hemicube",
            layout.cube,
            &picked.cells[settings.chosen(&inspect::CELLS).index() as usize],
        )?;
        frame.inset("disc", layout.disc, &picked.disc)?;
        picked.publish(frame, solution)
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        let room = page.region(Layout::new(page).room);
        let within = (at * size.as_vec2() - room.at.as_vec2()) / room.size.as_vec2();
        if within == within.clamp(Vec2::ZERO, Vec2::ONE) {
            inspect::pick(settings, &cornell::scene(1), within);
        } else {
            settings.set(&display::TINT, false);
        }
    }
}
