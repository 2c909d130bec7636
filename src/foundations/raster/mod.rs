//! The whole pipeline on the CPU, beside OpenGL's picture of the same scene.
//!
//! `pipeline` lists the stages, and each has a file of its own that knows nothing of OpenGL. The
//! files named `…_page` draw the pages.

mod camera;
mod clip;
mod clipping_page;
mod compare;
mod depth;
mod diagram;
mod fixed;
mod fixed_point_page;
mod grid_page;
mod light;
mod opengl;
mod params;
mod pipeline;
mod pipeline_page;
mod registers;
mod rules;
mod scan;
mod scanlines_page;
mod scene;
mod shade;
mod solids;
mod state;
mod texture;
mod vertex;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::foundations::shared::{DARK_PAGE, clear_page};
use crate::lesson::sketch::{Page, Pos2, Sketch};
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, Settings};
use diagram::PageArea;
use params::{PAGE, Topic};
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
            &scanlines_page::ROW,
            &params::TURN,
            &clipping_page::PLANES_DONE,
            &clipping_page::ACROSS,
            &clipping_page::AHEAD,
            &grid_page::POINT_SIZE,
            &grid_page::POINT_RULE,
            &grid_page::HANDLES[0][0],
            &grid_page::HANDLES[0][1],
            &grid_page::HANDLES[1][0],
            &grid_page::HANDLES[1][1],
            &grid_page::HANDLES[2][0],
            &grid_page::HANDLES[2][1],
            &grid_page::HANDLES[3][0],
            &grid_page::HANDLES[3][1],
            &fixed_point_page::RADIUS,
            &fixed_point_page::STRIDE,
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

const EYE: Vec3 = Vec3::new(1.2, -8.2, 4.4);

/// The page's area in a picture of this size, and the point that the mouse is on.
fn locate(at: Vec2, size: UVec2) -> (PageArea, Pos2) {
    let page = Page::new(size);
    (PageArea::new(page), page.point(at))
}

struct RasterLesson {
    chequer: Chequer,
}

impl Lesson for RasterLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, area) = (frame.settings, PageArea::new(frame.page()));
        clear_page(frame, DARK_PAGE)?;
        // The views are the pipeline's buffers, whichever page is open.
        let page = settings.chosen(&PAGE);
        if page != Topic::Pipeline && compare::VIEWS.iter().any(|view| frame.wants(view)) {
            compare::run(frame, &self.chequer)?;
        }
        let sketch = |draw: fn(&Sketch, PageArea, &Settings)| {
            frame.sketch("figures", |sketch| draw(sketch, area, settings))
        };
        match page {
            Topic::Scanlines => sketch(scanlines_page::draw),
            Topic::Clipping => sketch(clipping_page::draw),
            Topic::Grid => grid_page::draw(frame, area),
            Topic::FixedPoint => sketch(fixed_point_page::draw),
            Topic::Pipeline => {
                pipeline_page::draw(frame, area, &compare::run(frame, &self.chequer)?)
            }
        }
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let (area, mouse) = locate(at, size);
        match settings.chosen(&PAGE) {
            Topic::Pipeline => pipeline_page::click(settings, area, mouse),
            Topic::Scanlines => scanlines_page::click(settings, area, mouse),
            Topic::Clipping => clipping_page::click(settings, area, mouse),
            Topic::Grid => grid_page::click(settings, area, mouse),
            _ => {}
        }
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let (area, mouse) = locate(at, size);
        match settings.chosen(&PAGE) {
            Topic::Scanlines => scanlines_page::handle_at(settings, area, mouse),
            Topic::Clipping => clipping_page::handle_at(settings, area, mouse),
            Topic::Grid => grid_page::handle_at(settings, area, mouse),
            _ => None,
        }
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        let (area, mouse) = locate(at, size);
        match settings.chosen(&PAGE) {
            Topic::Scanlines => scanlines_page::drag(settings, area, handle, mouse),
            Topic::Clipping => clipping_page::drag(settings, area, handle, mouse),
            Topic::Grid => grid_page::drag(settings, area, handle, mouse),
            _ => {}
        }
    }
}
