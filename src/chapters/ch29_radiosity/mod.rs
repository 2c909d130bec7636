//! Chapter 29: radiosity. Light that has bounced replaces the room's constant ambient light.
//!
//! Matt surfaces are cut into elements, and a hemicube drawn from each tells how much it sees of
//! the rest. That makes a linear system, whose solution becomes a texture.

mod atlas;
mod compute;
mod elements;
mod form_factors;
mod hemicubes;
mod irradiance;
mod packing;
mod patches;
mod scene;
mod solver;
mod system;
mod views;

#[cfg(test)]
pub mod test_box;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use anyhow::Result;

use super::ch26_lamps::{self as lamps, interior, interior::Interior};
use crate::gl::{Gl, Texture};
use crate::lesson::{Assets, Cache, Controls, Frame, Kept, Lesson, Outline, Param, Settings};
use crate::scene::{SPIN, inspect};
use scene::SceneConfig;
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
            lamps::opening(settings);
            settings.set(&interior::MOON_ANGLE, 47.0);
            settings.set(&interior::CANDLELIGHT, 0.85);
            settings.set(&interior::LAMPLIGHT, 0.3);
        },
        ..Controls::NONE
    },
    camera: interior::CAMERA,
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
        &hemicubes::VIEW_MATRICES,
        &hemicubes::HEMICUBE,
        &form_factors::TALLY,
        &form_factors::COMPRESS,
        &system::EMISSION,
        &system::SOURCES,
        &compute::MULTIPLY,
        &system::BOUNCE,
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
    .help("The brightness of the moon's direct light")
    .opening(7.0);

struct RadiosityLesson {
    interior: Interior,
    solver: Cache<SceneConfig, Solver>,
    /// While the solver is at work: the settings with which this target was last drawn.
    preview: Cache<(Settings, Rc<Texture>)>,
}

impl RadiosityLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        let (solver, preview) = (Cache::default(), Cache::new(Kept::RarePasses));
        Ok(Box::new(Self { interior: Interior::new(gl, assets)?, solver, preview }))
    }
}

impl Lesson for RadiosityLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.interior.update_mesh(frame)
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let config = SceneConfig::new(frame.settings);
        self.solver.get(frame, config.clone(), || Solver::new(frame, config))?;
        let solver = self.solver.add_to(frame, |solver| solver.system.prepare(frame))?;

        self.interior.cast_shadows(frame)?;
        let is_solved = solver.solve(frame, &self.interior)?;

        let draw_room = || solver.draw(frame, &self.interior);
        let window = || lamps::room_pass(frame, "window", frame.target, draw_room);
        if is_solved {
            self.preview.clear();
            window()?;
        } else {
            // In software, drawing the same picture after each piece would treble the wait.
            let inputs = (frame.settings.clone(), frame.target.colour()?.clone());
            self.preview.get(frame, inputs, window)?;
        }

        views::publish(frame, solver)
    }
}
