//! Visibility decided before the pixels: BSP trees, and bounding volumes against the frustum.
//!
//! The tree (`polygon`, `tree`, `queries`) and the tests (`volume`, `frustum`) know nothing of
//! OpenGL. `painter`, `rays` and `culling` make pictures with them, and `referee` holds those
//! against the depth buffer. The rest draws the figures and answers the mouse.

mod board;
mod crowd;
mod culling;
mod diagram;
mod eye;
mod figures;
mod findings;
mod frustum;
mod handles;
mod paint;
mod painter;
mod params;
mod partition;
mod plan;
mod polygon;
mod queries;
mod rays;
mod referee;
mod scenes;
mod study;
mod tree;
mod volume;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::foundations::shared::{clear_page, rgba};
use crate::gl::Gl;
use crate::lesson::sketch::{Page, ink};
use crate::lesson::{Assets, CameraRig, Choice, Controls, Frame, Lesson, Outline, Settings};
use crowd::Crowd;
use culling::Culling;
use figures::Layout;
use handles::Stage;
use paint::{Mesh, Triangles};
use painter::Painter;
use params::PAGE;
use partition::Partition;
use rays::RayPicture;

pub static OUTLINE: Outline = Outline {
    name: "visibility",
    title: "BSP trees and culling",
    notes: include_str!("../../../docs/lessons/visibility.md"),
    controls: Controls { params: params::ALL, ..Controls::NONE },
    camera: CameraRig {
        book_eye: EYE,
        eye: EYE,
        target: Vec3::new(0.0, 0.0, 0.9),
        viewpoint: eye::viewpoint,
        ..CameraRig::BOOK
    },
    views: referee::VIEWS,
    programs: &[&paint::SOLID],
    create: VisibilityLesson::create,

    ..Outline::BLANK
};

const EYE: Vec3 = Vec3::new(5.5, -11.0, 9.5);

/// The tree, its picture and the crowd are each kept until what they were made from changes.
struct VisibilityLesson {
    floor: Mesh,
    partition: Option<Arc<Partition>>,
    rays: RayPicture,
    crowd: Option<Crowd>,
}

impl VisibilityLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        let floor = Triangles::floor().upload(gl, "floor")?;
        Ok(Box::new(Self { floor, partition: None, rays: RayPicture::default(), crowd: None }))
    }

    fn draw_tree(&mut self, frame: &Frame) -> Result<()> {
        let (settings, rect) = (frame.settings, Layout::new(frame.page(), frame.settings).picture);
        let (page, size) = (settings.chosen(&PAGE).name(), frame.page().region(rect).size);
        let viewpoint = eye::viewpoint(settings, size);
        self.partition.take_if(|kept| kept.recipe != Partition::recipe(settings));
        let partition = &*self.partition.get_or_insert_with(|| Arc::new(Partition::new(settings)));
        let painter = Painter::new(partition, &viewpoint, settings);

        if page == "rays" {
            let cast =
                frame.step("cast", || self.rays.refine(frame, partition, &viewpoint, size))?;
            frame.inset("picture", rect, &cast)?;
        } else {
            frame.pass_in("in order", rect, |_| painter.paint(frame, &self.floor))?;
        }
        let mut differing = 0;
        if page == "order" || referee::is_wanted(frame) {
            let ours = match page {
                "rays" => self.rays.numbers(size),
                _ => painter.numbers(frame, size)?,
            };
            let z_buffered = referee::z_buffered(frame, &viewpoint, size, &partition.scene)?;
            differing = referee::compare(frame, &ours, &z_buffered)?;
        }
        frame.sketch("figures", |sketch| {
            findings::draw(sketch, frame, partition, &viewpoint, &painter, differing)
        })
    }

    fn draw_crowd(&mut self, frame: &Frame) -> Result<()> {
        let settings = frame.settings;
        let kept = self.crowd.take().filter(|kept| kept.recipe == Crowd::recipe(settings));
        let crowd = self.crowd.insert(kept.map_or_else(|| Crowd::new(frame.gl, settings), Ok)?);
        frame.step("cull", || Ok(Culling::new(crowd, settings)))?.draw(frame)
    }
}

impl Lesson for VisibilityLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        clear_page(frame, rgba(ink::GROUND))?;
        if frame.settings.chosen(&PAGE).name() != "rays" {
            // This stops any casting that is still going on.
            self.rays = RayPicture::default();
        }
        if params::has_tree(frame.settings) {
            self.draw_tree(frame)
        } else {
            self.draw_crowd(frame)
        }
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        Stage::new(settings, page).click(settings, page.point(at));
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let page = Page::new(size);
        Stage::new(settings, page).handle_at(settings, page.point(at))
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        // A key may have turned the page since the drag began.
        let Some(&handle) = handles::of_page(settings).get(handle) else { return };
        let page = Page::new(size);
        Stage::new(settings, page).drag(settings, handle, page.point(at));
    }
}
