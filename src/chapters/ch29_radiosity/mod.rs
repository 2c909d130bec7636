//! Chapter 29: radiosity. The room's guessed ambient light gives way to light that has bounced.
//!
//! Matt surfaces are cut into elements, and a hemicube drawn from each tells how much it sees of
//! the rest. That makes a linear system, whose solution becomes a texture.

mod atlas;
mod balance;
mod compute;
mod elements;
mod form_factors;
mod hemicubes;
mod irradiance;
mod packing;
mod patches;
mod scene;
mod solver;
mod views;

#[cfg(test)]
pub mod test_box;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::ch22_shadows::maps as flat;
use super::ch26_lamps::interior::Interior;
use super::ch26_lamps::{self as lamps, interior, room};
use crate::gl::{Gl, Texture};
use crate::lesson::{
    Assets, Cache, CameraRig, Controls, Frame, Kept, Lesson, Outline, Param, Settings,
};
use crate::scene::{ANGLE, SPIN, inspect};
use scene::Plan;
use solver::Solver;

pub static OUTLINE: Outline = Outline {
    name: "radiosity",
    title: "Radiosity",
    chapter: Some((29, "")),
    notes: include_str!("../../../docs/lessons/radiosity.md"),
    builds_on: Some(&lamps::OUTLINE),
    controls: Controls {
        params: &[
            &solver::INDIRECT,
            &solver::ITERATIONS,
            &solver::SKYLIGHT,
            &MOONLIGHT,
            &scene::WALL_DENSITY,
            &scene::FURNITURE_DENSITY,
            &scene::DETAIL,
            &scene::MACROELEMENT,
            &scene::HEMICUBE_SIZE,
            &scene::DEPTH_SPLIT,
            &scene::BLOCK,
            &irradiance::MEND,
            &irradiance::SMOOTHING,
            &irradiance::BLEND,
            &views::ELEMENT,
        ],
        // A spinning teapot would need new form factors for every frame.
        fixed: &[&SPIN, &interior::AMBIENT],
        opening: |settings| {
            settings.set(&ANGLE, -75.0);
            settings.set(&interior::MOON_ANGLE, 47.0);
            settings.set(&interior::CANDLE_X, 0.25);
            settings.set(&interior::CANDLELIGHT, 0.85);
            settings.set(&interior::LAMPLIGHT, 0.3);
            settings.set(&flat::SIZE, 2048);
        },
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: room::EYE,
        eye: Vec3::new(-2.1, -1.2, 1.6),
        target: room::TARGET,
        viewpoint: interior::viewpoint,
        ..CameraRig::BOOK
    },
    views: &[
        &views::CLASSES,
        &views::PATCHES,
        &views::ELEMENTS,
        &views::MACROELEMENTS,
        &views::LAYOUT,
        &views::REFLECTANCE,
        &views::EMISSION,
        &views::IRRADIANCE,
        &views::HEMICUBE,
        &views::MATRIX,
    ],
    drops_views: &[&lamps::TEXTURES, &inspect::NORMALS],
    programs: &[
        &elements::MARK,
        &elements::CLIP,
        &compute::SORT,
        &elements::RUNS,
        &compute::SCAN,
        &elements::GATHER,
        &elements::AVERAGES,
        &elements::SENDERS,
        &hemicubes::WEIGHTS,
        &hemicubes::STAND,
        &hemicubes::HEMICUBE,
        &form_factors::TALLY,
        &form_factors::COMPRESS,
        &balance::EMISSION,
        &balance::SOURCES,
        &compute::MULTIPLY,
        &balance::BOUNCE,
        &irradiance::WRITE,
        &irradiance::SMOOTH,
        &irradiance::BLEND_CORNERS,
        &irradiance::PAD,
        &solver::ROOM,
        &views::PARTS,
        &views::FLAT_PARTS,
        &views::UNFOLD,
        &views::PLOT,
    ],
    create: RadiosityLesson::create,

    ..Outline::BLANK
};

/// With no ambient light, one bright source shows best what the bounces add.
pub static MOONLIGHT: Param<f64> = Param::real("moonlight", [0.0, 20.0], 1.0)
    .help("A factor on the moon's direct light")
    .opening(7.0);

struct RadiosityLesson {
    interior: Interior,
    solver: Cache<Plan, Solver>,
    /// The picture that this texture has shown while the solver is at work.
    interim: Cache<(Settings, Rc<Texture>)>,
}

impl RadiosityLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        let (solver, interim) = (Cache::default(), Cache::new(Kept::RarePasses));
        Ok(Box::new(Self { interior: Interior::new(gl, assets)?, solver, interim }))
    }
}

impl Lesson for RadiosityLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let plan = Plan::new(frame.settings);
        self.solver.get(frame, plan.clone(), || Solver::new(frame, plan))?;
        let solver = self.solver.add_to(frame, |solver| solver.scene.balance.prepare(frame))?;

        self.interior.update_mesh(frame)?;
        self.interior.cast_shadows(frame)?;
        let is_solved = solver.solve(frame, &self.interior)?;

        let window = || {
            frame.pass("window", frame.target, || {
                frame.target.clear_colour(Vec4::W);
                frame.target.clear_depth();
                solver.draw(frame, &self.interior)?;
                lamps::draw_sky(frame)
            })
        };
        if is_solved {
            self.interim.clear();
            window()?;
        } else {
            // In software, drawing the same picture between all the pieces would treble the wait.
            let inputs = (frame.settings.clone(), frame.target.colour()?.clone());
            self.interim.get(frame, inputs, window)?;
        }

        views::publish(frame, &solver.scene, solver.irradiance.as_ref())
    }
}
