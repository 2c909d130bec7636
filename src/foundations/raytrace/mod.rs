//! Recursive ray tracing.
//!
//! The picture comes from `src/tracer/`, on the CPU. OpenGL only shows it, and beside it a model of
//! the scene with the tree of rays that made one pixel.

mod figures;
mod inspect;
mod layout;
mod model;
mod params;
mod picture;
mod scene;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::foundations::shared::{TracedPicture, clear_page, rgba};
use crate::gl::Gl;
use crate::lesson::sketch::{Page, ink};
use crate::lesson::{Assets, Cache, CameraRig, Controls, Frame, Lesson, Outline, Param, Settings};
use crate::tracer::sampling::Sampling;
use crate::tracer::search::Accelerator;
use inspect::{ChosenPixel, Trial};
use layout::Layout;
use model::Model;
use params::TraceSettings;
use picture::{Picture, Sample, Tracer};

pub static OUTLINE: Outline = Outline {
    name: "raytrace",
    title: "Recursive ray tracing",
    notes: include_str!("../../../docs/lessons/raytrace.md"),
    controls: Controls {
        params: &[
            &layout::PAGE,
            &params::DEPTH,
            &params::CUTOFF,
            &params::REFLECTION,
            &params::TRANSMISSION,
            &params::INDEX,
            &params::SHADOWS,
            &params::EPSILON,
            &params::ACCELERATOR,
            &params::GRID_SIZE,
            &params::MAILBOXES,
            &model::BOXES,
            &params::ANTIALIASING,
            &params::SAMPLES,
            &params::THRESHOLD,
            &params::SUBDIVISIONS,
            &RESOLUTION,
            &params::CAMERA,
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
    .help("The traced picture's resolution, as a percentage of the screen's")
    .on_a_card(100);
pub static PICK_X: Param<f64> = Param::real("pick-x", [0.0, 1.0], 0.594)
    .help("How far from the left the pixel is whose rays are shown; click the picture to set it");
pub static PICK_Y: Param<f64> = Param::real("pick-y", [0.0, 1.0], 0.557)
    .help("How far from the bottom the pixel is whose rays are shown");

struct RaytraceLesson {
    tracer: Cache<(TraceSettings, UVec2), Arc<Tracer>>,
    picture: TracedPicture<TraceSettings, Sample, Picture>,
    chosen: Cache<(TraceSettings, UVec2, UVec2), ChosenPixel>,
    trials: Cache<TraceSettings, Vec<Trial>>,
    model: Model,
}

impl RaytraceLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        let (tracer, chosen, trials) = Default::default();
        let (picture, model) = (TracedPicture::new(), Model::new(gl)?);
        Ok(Box::new(Self { tracer, picture, chosen, trials, model }))
    }
}

impl Lesson for RaytraceLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, layout) = (frame.settings, Layout::new(frame.settings, frame.page()));
        let config = TraceSettings::new(settings);
        let size = (layout.traced_pixels * settings.int(&RESOLUTION) as u32 / 100).max(UVec2::ONE);
        let pick = Vec2::new(settings.real(&PICK_X), settings.real(&PICK_Y));
        let pixel = (pick * size.as_vec2()).as_uvec2().min(size - 1);

        let tracer =
            self.tracer.get(frame, (config, size), || Ok(Tracer::new(config, size).into()))?;
        let upload = |samples: Vec<Sample>| Picture::upload(frame.gl, size, &samples);
        let picture = frame
            .step("trace", || self.picture.refine(frame, config, size, tracer.clone(), upload))?;
        let chosen = self
            .chosen
            .get(frame, (config, size, pixel), || Ok(ChosenPixel::new(tracer, pixel)))?;

        clear_page(frame, rgba(ink::GROUND))?;
        if let Some(rect) = layout.picture {
            frame.inset("picture", rect, &picture.colours)?;
            frame.sketch("figures", |sketch| figures::mark(sketch, rect, picture, chosen))?;
        }
        if let Some(rect) = layout.tree {
            self.model.draw(frame, rect, chosen)?;
        }
        if let Some([heat, magnifier, counters]) = layout.tiles {
            // The trials depend neither on which accelerator is in use nor on antialiasing.
            let mut inputs = TraceSettings { sampling: Sampling::Regular { side: 1 }, ..config };
            inputs.search.accelerator = Accelerator::None;
            let trials =
                self.trials.get(frame, inputs, || Ok(inspect::compare_accelerators(inputs)))?;
            frame.inset("cost", heat, &picture.cost.texture)?;
            frame.sketch("figures", |sketch| {
                let title = format!("Tests a pixel: white is {}", picture.cost.hottest);
                figures::title(sketch, heat, &title);
                figures::magnifier(sketch, magnifier, chosen);
                figures::counters(sketch, counters, trials, chosen.ray, config.search.accelerator);
            })?;
        }
        frame.publish(&picture::TRACED, || Ok(picture.colours.clone()))?;
        frame.publish(&picture::COST, || Ok(picture.cost.texture.clone()))?;
        frame.publish(&picture::RAYS, || Ok(picture.rays.texture.clone()))
    }

    /// A click on the picture or on its heat map chooses a pixel.
    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        let (layout, point) = (Layout::new(settings, page), page.point(at));
        let mut pictures = layout.picture.into_iter().chain(layout.tiles.map(|[heat, ..]| heat));
        if let Some(rect) = pictures.find(|rect| rect.contains(point)) {
            settings.set_rounded(&PICK_X, (point.x - rect.left()) / rect.width(), 4);
            settings.set_rounded(&PICK_Y, (rect.bottom() - point.y) / rect.height(), 4);
        }
    }
}
