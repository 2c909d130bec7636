//! Recursive ray tracing.
//!
//! The picture comes from `src/tracer/`, on the CPU. OpenGL only shows it, and beside it a model of
//! the scene with the tree of rays that made one pixel.

mod figures;
mod layout;
mod model;
mod picture;
mod recipe;
mod scene;
mod study;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::foundations::shared::{clear_page, rgba, set_rounded};
use crate::gl::Gl;
use crate::lesson::sketch::{Page, ink};
use crate::lesson::{Assets, Frame, Lesson, Outline, Param, Settings};
use crate::lesson::{CameraRig, Controls};
use layout::Layout;
use model::Model;
use picture::Darkroom;
use recipe::Recipe;
use study::{Study, Survey};

pub static OUTLINE: Outline = Outline {
    name: "raytrace",
    title: "Recursive ray tracing",
    notes: include_str!("../../../docs/lessons/raytrace.md"),
    controls: Controls {
        params: &[
            &layout::PAGE,
            &recipe::DEPTH,
            &recipe::CUTOFF,
            &recipe::REFLECTION,
            &recipe::TRANSMISSION,
            &recipe::INDEX,
            &recipe::SHADOWS,
            &recipe::EPSILON,
            &recipe::ACCELERATOR,
            &recipe::GRID_SIZE,
            &recipe::MAILBOXES,
            &model::BOXES,
            &recipe::ANTIALIASING,
            &recipe::SAMPLES,
            &recipe::THRESHOLD,
            &recipe::SUBDIVISIONS,
            &RESOLUTION,
            &recipe::CAMERA,
            &PICK_X,
            &PICK_Y,
        ],
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: EYE,
        eye: EYE,
        target: Vec3::new(0.4, -1.5, 0.9),
        viewpoint: |settings, size| settings.perspective(size, 32.0, 0.1, 300.0),
        ..CameraRig::BOOK
    },
    views: &[&picture::TRACED, &picture::COST, &picture::RAYS],
    programs: &[&model::MODEL],
    create: RaytraceLesson::create,
    ..Outline::BLANK
};

/// This eye looks at the model. The traced picture has a camera of its own.
const EYE: Vec3 = Vec3::new(7.6, -5.2, 4.4);

pub static RESOLUTION: Param<i32> = Param::integer("resolution", [5, 100], 100)
    .help("Traced pixels for every 100 across the screen")
    .on_a_card(100);
pub static PICK_X: Param<f64> = Param::real("pick-x", [0.0, 1.0], 0.594)
    .help("The chosen pixel, from the left; click the picture to set it");
pub static PICK_Y: Param<f64> =
    Param::real("pick-y", [0.0, 1.0], 0.557).help("The chosen pixel, from the bottom");

struct RaytraceLesson {
    darkroom: Darkroom,
    model: Model,
    study: Option<Study>,
    survey: Option<Survey>,
}

impl RaytraceLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            darkroom: Darkroom::default(),
            model: Model::new(gl)?,
            study: None,
            survey: None,
        }))
    }
}

impl Lesson for RaytraceLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, layout) = (frame.settings, Layout::new(frame.settings, frame.page()));
        let recipe = Recipe::new(settings);
        let size = (layout.traced_pixels * settings.int(&RESOLUTION) as u32 / 100).max(UVec2::ONE);
        let pick = Vec2::new(settings.real(&PICK_X), settings.real(&PICK_Y));
        let pixel = (pick * size.as_vec2()).as_uvec2().min(size - 1);

        let print = frame.step("trace", || self.darkroom.refine(frame, recipe, size))?;
        let study = self.study.take().filter(|study| study.is_of(&print.shoot, pixel));
        let study = self.study.insert(study.unwrap_or_else(|| Study::new(&print.shoot, pixel)));

        clear_page(frame, rgba(ink::GROUND))?;
        if let Some(rect) = layout.picture {
            frame.inset("picture", rect, &print.colours)?;
            frame.sketch("figures", |sketch| figures::mark(sketch, rect, print, study))?;
        }
        if let Some(rect) = layout.tree {
            self.model.draw(frame, rect, study)?;
        }
        if let Some([heat, magnifier, counters]) = layout.tiles {
            let survey = self.survey.take().filter(|survey| survey.is_of(recipe));
            let survey = self.survey.insert(survey.unwrap_or_else(|| Survey::new(recipe)));
            frame.inset("cost", heat, &print.cost)?;
            frame.sketch("figures", |sketch| {
                figures::heat_caption(sketch, heat, print);
                figures::magnifier(sketch, magnifier, study);
                figures::counters(sketch, counters, survey, study, recipe.accelerator);
            })?;
        }
        print.publish(frame)
    }

    /// A click on the picture or on its heat map chooses a pixel.
    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        let (layout, point) = (Layout::new(settings, page), page.point(at));
        let mut pictures = layout.picture.into_iter().chain(layout.tiles.map(|[heat, ..]| heat));
        if let Some(rect) = pictures.find(|rect| rect.contains(point)) {
            set_rounded(settings, &PICK_X, (point.x - rect.left()) / rect.width(), 4);
            set_rounded(settings, &PICK_Y, (rect.bottom() - point.y) / rect.height(), 4);
        }
    }
}
