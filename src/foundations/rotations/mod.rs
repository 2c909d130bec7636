//! Rotations and lenses: five pages on how a scene is turned, looked at and flattened.
//!
//! All pages have y up. A camera has x to its right and looks along +z, which is a left-handed
//! picture; [`scene::MIRROR`] takes it to OpenGL's, where a camera looks along −z.

mod axis_page;
mod bases_page;
mod camera;
mod camera_page;
mod figure;
mod lens_page;
mod scene;
mod turn;
mod warp;
mod wide_page;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::foundations::shared::{clear_page, rgba};
use crate::gl::Limit;
use crate::lesson::sketch::{Page, ink};
use crate::lesson::{
    Action, Cache, CameraRig, Controls, Frame, Lesson, Outline, Param, Settings, UNCACHED_PIPELINE,
    View,
};
use crate::scene::{ANGLE, FLAT, SPIN, TESS};
use figure::Topic;
use scene::Scene;
use wide_page::Source;

pub static OUTLINE: Outline = Outline {
    name: "rotations",
    title: "Rotations and lenses",
    notes: include_str!("../../../docs/lessons/rotations.md"),
    controls: Controls {
        params: &[
            &PAGE,
            &wide_page::FIELD,
            &wide_page::LAMBDA,
            &wide_page::BLEND,
            &wide_page::RADIUS,
            &wide_page::VARY,
            &wide_page::PAN,
            &wide_page::SHARPNESS,
            &bases_page::MIRRORED,
            &bases_page::BASIS[0][0],
            &bases_page::BASIS[0][1],
            &bases_page::BASIS[0][2],
            &bases_page::BASIS[1][0],
            &bases_page::BASIS[1][1],
            &bases_page::BASIS[1][2],
            &bases_page::BASIS[2][0],
            &bases_page::BASIS[2][1],
            &bases_page::BASIS[2][2],
            &bases_page::COORDINATES[0],
            &bases_page::COORDINATES[1],
            &bases_page::COORDINATES[2],
            &axis_page::ELEVATION,
            &axis_page::AZIMUTH,
            &axis_page::OMEGA,
            &axis_page::TURN,
            &axis_page::STEPS,
            &axis_page::V_LENGTH,
            &axis_page::V_SKEW,
            &camera_page::YAW,
            &camera_page::PITCH,
            &camera_page::ROLL,
            &lens_page::FOCAL,
            &lens_page::THICKNESS,
            &lens_page::DISTANCE,
            &lens_page::FILM,
            &lens_page::APERTURE,
            &TESS,
            &UNCACHED_PIPELINE,
        ],
        fixed: &[&ANGLE, &SPIN, &FLAT],
        ..Controls::NONE
    },
    camera: CameraRig { book_eye: EYE, eye: EYE, ..CameraRig::BOOK },
    views: &[&wide_page::SOURCE, &View::DEPTH],
    programs: &[&scene::SURFACE, &scene::ROOM, &scene::BALL, &warp::WARP],
    needs: &[(Limit::CONTROL_STORAGE_BLOCKS, 3), (Limit::EVALUATION_STORAGE_BLOCKS, 3)],
    create: |gl, _| Ok(Box::new(Rotations { scene: Scene::new(gl)?, source: Cache::default() })),
    ..Outline::BLANK
};

const EYE: Vec3 = Vec3::new(4.2, -8.0, 4.3);

static PAGE: Param<Topic> = Param::choice("page", Topic::Bases)
    .help("The topic: bases, turning about an axis, aiming a camera, wide angles, or a thick lens")
    .opening(Topic::Wide)
    .keys(&[
        ("P", Action::Cycle),
        ("1", Action::Choose(Topic::Bases)),
        ("2", Action::Choose(Topic::Axis)),
        ("3", Action::Choose(Topic::Camera)),
        ("4", Action::Choose(Topic::Wide)),
        ("5", Action::Choose(Topic::Lens)),
    ]);

struct Rotations {
    scene: Scene,
    /// The wide page's framebuffers, for a size and a number of samples.
    source: Cache<(UVec2, u32), Source>,
}

impl Lesson for Rotations {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame)?;
        clear_page(frame, rgba(ink::GROUND))?;
        let page = frame.settings.chosen(&PAGE);
        let mut source = || wide_page::draw_source(frame, &self.scene, &mut self.source);
        if page != Topic::Wide && frame.wants(&wide_page::SOURCE) {
            source()?;
        }
        match page {
            Topic::Bases => bases_page::draw(frame),
            Topic::Axis => axis_page::draw(frame, &self.scene),
            Topic::Camera => camera_page::draw(frame, &self.scene),
            Topic::Wide => wide_page::draw(frame, &*source()?),
            Topic::Lens => lens_page::draw(frame),
        }
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let page = Page::new(size);
        match settings.chosen(&PAGE) {
            Topic::Bases => bases_page::handle_at(settings, page, page.point(at)),
            Topic::Lens => lens_page::Diagram::new(page).handle_at(settings, page.point(at)),
            _ => None,
        }
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        match settings.chosen(&PAGE) {
            // A key may turn the page in the middle of a drag.
            Topic::Bases if handle < 3 => bases_page::drag(settings, page, handle, page.point(at)),
            Topic::Lens => lens_page::Diagram::new(page).drag(settings, handle, page.point(at)),
            _ => {}
        }
    }
}
