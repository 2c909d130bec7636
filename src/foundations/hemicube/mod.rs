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
    Action, AnyParam, Cache, CameraRig, Controls, Frame, Lesson, Outline, Param, Settings, View,
};
use cube::Hemicube;
use display::ElementBuffer;
use factors::{Estimator, Method};
use figures::Layout;
use inspect::{CellContents, Inspection};
use refine::{FormFactors, Problem, Refinement};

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

static METHOD: Param<Method> = Param::choice("method", Method::Hemicube)
    .help("How to find the form factors, which say how much of one patch's view another fills")
    .keys(&[("M", Action::Cycle)]);
static PATCHES: Param<i32> = Param::integer("patches", [1, 16], 8)
    .help("How many patches there are along the side of a wall")
    .opening(12)
    .on_a_card(12);
static RESOLUTION: Param<i32> = Param::integer("resolution", [2, 128], 50)
    .help(
        "The fineness N, made even: hemicube uses 3N² cells, nusselt N² rays, direct (N/32)² parts",
    )
    .opening(48)
    .on_a_card(64);
static PARTS: Param<i32> = Param::integer("parts", [1, 4], 1)
    .help("Average each element's form factors over a grid of points, with this many along a side");
static TURN: Param<bool> = Param::switch("turn", false)
    .help("Turn each hemicube about its normal at random, which breaks bands up into noise")
    .opening(true)
    .only_with(&METHOD, &[Method::Hemicube, Method::Nusselt]);
static LAMP_RAYS: Param<i32> = Param::integer("lamp-rays", [0, 256], 0)
    .help(
        "Rays that test how much of the lamp is hidden; with 0 it is treated like any other patch",
    )
    .opening(55)
    .on_a_card(144);
static DEPTH: Param<i32> = Param::integer("depth", [0, 4], 2)
    .help("How many times over a patch may be cut into four smaller elements")
    .opening(3)
    .on_a_card(3)
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);
static SPLIT_FACTOR: Param<f64> = Param::real("split-factor", [0.0, 1.0], 0.2)
    .help("Split a patch if it fills more than this share of another patch's view");
static SPLIT_STEP: Param<f64> = Param::real("split-step", [0.0, 1.0], 0.1)
    .help("Split neighbouring elements that differ by this share of the brightest lit surface")
    .opening(0.015);
static SWEEP: Param<i32> =
    Param::integer("sweep", [0, solver::MAX_SWEEPS as i32], solver::MAX_SWEEPS as i32)
        .help("Show the light after this many rounds of the solver; 0 is the direct light alone")
        .keys(&[("0", Action::Choose(0)), ("N", Action::Add(1)), ("B", Action::Add(-1))]);
static RUN: Param<bool> = Param::switch("run", false)
    .help("Play the solver's sweeps over and over, two a second")
    .keys(&[(" ", Action::Cycle)]);

/// A change in any of these needs new form factors.
static FACTOR_INPUTS: [&dyn AnyParam; 6] =
    [&METHOD, &PATCHES, &RESOLUTION, &PARTS, &TURN, &LAMP_RAYS];

/// A change in any of these needs only new vertices and new pictures of the picked patch.
static DISPLAY_INPUTS: [&dyn AnyParam; 6] = [
    &display::SHADING,
    &display::EXTRAPOLATE,
    &display::EXPOSURE,
    &inspect::FACE,
    &inspect::U,
    &inspect::V,
];

fn form_factors(settings: &Settings) -> FormFactors {
    let count = |param| settings.int(param) as u32;
    let estimator = Estimator {
        method: settings.chosen(&METHOD),
        cube: Hemicube::new(count(&RESOLUTION) as usize),
        parts: count(&PARTS),
        turns: settings.on(&TURN),
        lamp: (count(&LAMP_RAYS) > 0).then_some((cornell::LAMP, count(&LAMP_RAYS))),
    };
    FormFactors::new(cornell::scene(count(&PATCHES)), estimator)
}

fn problem(settings: &Settings) -> Problem {
    Problem {
        materials: cornell::materials(settings),
        depth: settings.int(&DEPTH) as u32,
        largest_factor: settings.value(&SPLIT_FACTOR),
        largest_step: settings.value(&SPLIT_STEP),
    }
}

fn sweep_shown(settings: &Settings, last: usize) -> usize {
    match settings.on(&RUN) {
        true => (2.0 * settings.time) as usize % (last + 1),
        false => last.min(settings.int(&SWEEP) as usize),
    }
}

#[derive(Default)]
struct HemicubeLesson {
    factors: Cache<[f64; 6], FormFactors>,
    refinement: Cache<([f64; 6], Problem), Refinement>,
    shown: Cache<ShownInputs, (ElementBuffer, Inspection)>,
}

/// The refinement's revision and round, the sweep, and the values of the [`DISPLAY_INPUTS`].
type ShownInputs = (u64, u32, usize, [f64; 6]);

impl Lesson for HemicubeLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, layout) = (frame.settings, Layout::new(frame.page()));
        let inputs = FACTOR_INPUTS.map(|param| settings.value(param));
        let factors = self.factors.get(frame, inputs, || Ok(form_factors(settings)))?;
        let start = || Ok(Refinement::new(factors, problem(settings)));
        let work = self.refinement.get(frame, (inputs, problem(settings)), start)?;
        frame.step("solve", || {
            while !work.is_finished() {
                work.step(factors);
                if !work.is_finished() && frame.must_pause("Finding form factors", work.progress())
                {
                    break;
                }
            }
            Ok(())
        })?;

        clear_page(frame, DARK_PAGE)?;
        let Some(Refinement { solution: Some(solution), round, .. }) = self.refinement.value()
        else {
            return Ok(());
        };
        let sweep = sweep_shown(settings, solution.last_sweep());
        let display = DISPLAY_INPUTS.map(|param| settings.value(param));
        let inputs = (self.refinement.revision(), *round, sweep, display);
        let (elements, picked) = self.shown.get(frame, inputs, || {
            let picked = Inspection::new(frame, solution, sweep, &factors.estimator.cube)?;
            Ok((ElementBuffer::new(frame, solution, sweep, picked.patch)?, picked))
        })?;

        frame.pass_in("box", layout.room, |_| elements.draw(frame))?;
        frame.sketch("figures", |sketch| layout.draw(sketch, solution, sweep, picked))?;
        let cells = match settings.chosen(&inspect::CELLS) {
            CellContents::Light => &picked.light,
            CellContents::Ids => &picked.ids,
            CellContents::Weights => &picked.weights,
        };
        frame.inset("hemicube", layout.cube, cells)?;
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
