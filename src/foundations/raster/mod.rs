//! The whole pipeline on the CPU, beside OpenGL's picture of the same scene.
//!
//! `pipeline` lists the stages, and each has a file of its own that knows nothing of OpenGL. The
//! pages are drawn by `overview`, `rows`, `planes`, `grid` and `sums`.

mod camera;
mod clip;
mod compare;
mod depth;
mod fixed;
mod grid;
mod light;
mod opengl;
mod overview;
mod paper;
mod params;
mod pipeline;
mod planes;
mod registers;
mod rows;
mod rules;
mod scan;
mod scene;
mod shade;
mod solids;
mod sums;
mod texture;
mod vertex;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::foundations::shared::{DARK_PAGE, clear_page};
use crate::lesson::sketch::{Page, Pos2};
use crate::lesson::{
    Action, CameraRig, Choice, Controls, Frame, Lesson, Outline, Param, Settings, choice,
};
use paper::Sheet;
use texture::Chequer;

pub static OUTLINE: Outline = Outline {
    name: "raster",
    title: "The rasteriser",
    notes: include_str!("../../../docs/lessons/raster.md"),
    controls: Controls {
        params: &[
            &PAGE,
            &params::SCENE,
            &params::STAGE,
            &params::SHOW,
            &params::AGAINST,
            &params::RESOLUTION,
            &params::TESS,
            &params::TILT,
            &params::FOV,
            &params::PARALLEL,
            &params::NEAR,
            &params::FAR,
            &params::CULLING,
            &params::CLIPPER,
            &params::CUTS,
            &params::FILL,
            &params::VISIBILITY,
            &params::FRAME,
            &params::ORDER,
            &params::TWO_PASS,
            &params::SHADING,
            &params::NORMALS,
            &params::LINEAR_COLOURS,
            &params::LIGHT,
            &params::AMBIENT,
            &params::SPECULAR,
            &params::EXPONENT,
            &params::ATTENUATION,
            &params::FOG,
            &params::TEXTURING,
            &params::FILTER,
            &params::NUMBERS,
            &params::MODEL_UP,
            &rows::ROW,
            &rows::TURN,
            &planes::PLANES_DONE,
            &planes::ACROSS,
            &planes::AHEAD,
            &grid::POINT_SIZE,
            &grid::POINT_RULE,
            &grid::POINT_X,
            &grid::POINT_Y,
            &grid::A_X,
            &grid::A_Y,
            &grid::B_X,
            &grid::B_Y,
            &grid::C_X,
            &grid::C_Y,
            &sums::RADIUS,
            &sums::STRIDE,
        ],
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: EYE,
        eye: EYE,
        target: Vec3::new(0.0, 0.0, 0.8),
        viewpoint: scene::viewpoint,
        ..CameraRig::BOOK
    },
    views: &compare::VIEWS,
    programs: &[&opengl::SOLIDS, &opengl::COVERAGE],
    create: |_, _| Ok(Box::new(RasterLesson { chequer: Chequer::new() })),
    ..Outline::BLANK
};

choice! {
    pub enum Topic {
        Pipeline = "pipeline", Scanlines = "scanlines", Clipping = "clipping", Grid = "grid",
        FixedPoint = "fixed-point",
    }
}

static PAGE: Param<Topic> = Param::choice("page", Topic::Pipeline)
    .help("The whole pipeline, or one part of it up close")
    .keys(&[("P", Action::Cycle)]);

const EYE: Vec3 = Vec3::new(1.2, -8.2, 4.4);

/// The sheet of a picture of this size, and the point of it that the mouse is on.
fn locate(at: Vec2, size: UVec2) -> (Sheet, Pos2) {
    let page = Page::new(size);
    (Sheet::new(page), page.point(at))
}

struct RasterLesson {
    chequer: Chequer,
}

impl Lesson for RasterLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, sheet) = (frame.settings, Sheet::new(frame.page()));
        clear_page(frame, DARK_PAGE)?;
        // The views are the pipeline's buffers, whichever page is open.
        let page = settings.chosen(&PAGE).name();
        if page != "pipeline" && compare::VIEWS.iter().any(|view| frame.wants(view)) {
            compare::run(frame, &self.chequer)?;
        }
        match page {
            "scanlines" => frame.sketch("figures", |sketch| rows::draw(sketch, sheet, settings)),
            "clipping" => frame.sketch("figures", |sketch| planes::draw(sketch, sheet, settings)),
            "grid" => grid::draw(frame, sheet),
            "fixed-point" => frame.sketch("figures", |sketch| sums::draw(sketch, sheet, settings)),
            _ => overview::draw(frame, sheet, &compare::run(frame, &self.chequer)?),
        }
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let (sheet, mouse) = locate(at, size);
        match settings.chosen(&PAGE).name() {
            "pipeline" => overview::click(settings, sheet, mouse),
            "scanlines" => rows::click(settings, sheet, mouse),
            "clipping" => planes::click(settings, sheet, mouse),
            "grid" => grid::click(settings, sheet, mouse),
            _ => {}
        }
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let (sheet, mouse) = locate(at, size);
        match settings.chosen(&PAGE).name() {
            "scanlines" => rows::handle_at(settings, sheet, mouse),
            "clipping" => planes::handle_at(settings, sheet, mouse),
            "grid" => grid::handle_at(settings, sheet, mouse),
            _ => None,
        }
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        let (sheet, mouse) = locate(at, size);
        match settings.chosen(&PAGE).name() {
            "scanlines" => rows::drag(settings, sheet, handle, mouse),
            "clipping" => planes::drag(settings, sheet, handle, mouse),
            "grid" => grid::drag(settings, sheet, handle, mouse),
            _ => {}
        }
    }
}
