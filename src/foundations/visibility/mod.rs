//! Visibility decided before the pixels: BSP trees, and bounding volumes against the frustum.
//!
//! The tree (`polygon`, `tree`, `queries`) and the tests (`volume`, `frustum`) know nothing of
//! OpenGL. `painter`, `rays` and `culling` make pictures with them, and `id_buffer` holds those
//! against the depth buffer. The rest draws the figures and answers the mouse.

mod canvas;
mod crowd;
mod culling;
mod diagram;
mod eye;
mod figures;
mod frustum;
mod handles;
mod id_buffer;
mod object_page;
mod paint;
mod painter;
mod params;
mod partition;
mod plan;
mod polygon;
mod queries;
mod rays;
mod scenes;
mod tree;
mod tree_pages;
mod volume;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use crate::foundations::shared::{Mesh, clear_page, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl::Gl;
use crate::lesson::sketch::{Page, ink};
use crate::lesson::{Assets, Cache, CameraRig, Controls, Frame, Lesson, Outline, Settings};
use crowd::Crowd;
use culling::Culling;
use figures::Layout;
use handles::Picker;
use id_buffer::{IdBuffer, Z_BUFFER};
use paint::Triangles;
use painter::Painter;
use params::*;
use partition::{BUILT, DRAWN, Partition};
use rays::RayPicture;

pub static OUTLINE: Outline = Outline {
    name: "visibility",
    title: "BSP trees and culling",
    notes: include_str!("../../../docs/lessons/visibility.md"),
    controls: Controls {
        params: &[
            &PAGE,
            &SCENE,
            &RULE,
            &BUILT,
            &DRAWN,
            &ORDER,
            &FRONT_FIRST,
            &PARALLEL,
            &PRUNE,
            &PIECES,
            &OPACITY,
            &PROBE_X,
            &PROBE_Y,
            &LAMP_X,
            &LAMP_Y,
            &OPERATION,
            &SHIFT,
            &VOLUME,
            &TEST,
            &REFERENCE,
            &OBJECT,
            &FIELD,
            &NEAR,
            &FAR,
            &HEADING,
            &DISTANCE,
            &PAN,
            &COUNT,
            &SEED,
            &LENS,
            &GLANCE,
        ],
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: EYE,
        eye: EYE,
        target: Vec3::new(0.0, 0.0, 0.9),
        viewpoint: eye::viewpoint,
        ..CameraRig::BOOK
    },
    views: id_buffer::VIEWS,
    programs: &[&paint::SOLID],
    create: VisibilityLesson::create,
    ..Outline::BLANK
};

const EYE: Vec3 = Vec3::new(5.5, -11.0, 9.5);

struct VisibilityLesson {
    floor: Mesh,
    partition: Cache<[f64; 8], Arc<Partition>>,
    rays: RayPicture,
    crowd: Cache<[i32; 2], Crowd>,
}

impl VisibilityLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        let (floor, rays) = (Triangles::floor().upload(gl, "floor")?, RayPicture::new());
        Ok(Box::new(Self { floor, partition: Cache::default(), rays, crowd: Cache::default() }))
    }

    fn draw_tree(&mut self, frame: &Frame, layout: &Layout, viewpoint: &Viewpoint) -> Result<()> {
        let (settings, rect) = (frame.settings, layout.picture);
        let (page, size) = (settings.chosen(&PAGE), frame.page().region(rect).size);
        let inputs = partition::INPUTS.map(|param| settings.value(param));
        let partition =
            self.partition.get(frame, inputs, || Ok(Partition::new(settings).into()))?.clone();
        let painter = Painter::new(&partition, viewpoint, settings);

        let mut cast_ids = None;
        if page == Topic::Rays {
            let tree = (partition.clone(), self.partition.revision());
            let (picture, ids) =
                frame.step("cast", || rays::cast(frame, &mut self.rays, tree, viewpoint, size))?;
            frame.inset("picture", rect, picture)?;
            cast_ids = Some(ids);
        } else {
            frame.pass_in("in order", rect, |_| painter.paint(frame, &self.floor))?;
        }
        let mut differing = 0;
        if page == Topic::Order || id_buffer::is_wanted(frame) {
            let ours = match cast_ids {
                Some(ids) => &*ids,
                None => &painter.ids(frame, size)?,
            };
            let z_buffered =
                IdBuffer::of_polygons(frame, &Z_BUFFER, viewpoint, size, &partition.scene)?;
            differing = id_buffer::compare(frame, ours, &z_buffered)?;
        }
        frame.sketch("figures", |sketch| tree_pages::draw(sketch, frame, &painter, differing))
    }

    fn draw_crowd(&mut self, frame: &Frame, layout: &Layout, observer: &Viewpoint) -> Result<()> {
        let settings = frame.settings;
        let inputs = [settings.int(&COUNT), settings.int(&SEED)];
        let crowd = self.crowd.get(frame, inputs, || Crowd::new(frame.gl, settings))?;
        let culling = frame.step("cull", || Ok(Culling::new(crowd, settings)))?;
        culling.draw(frame, layout, observer)?;
        frame.sketch("figures", |sketch| match settings.chosen(&PAGE) {
            Topic::Object => object_page::draw(sketch, layout, observer, &culling),
            _ => culling.annotate(sketch, frame, layout, observer),
        })
    }
}

impl Lesson for VisibilityLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        clear_page(frame, rgba(ink::GROUND))?;
        if frame.settings.chosen(&PAGE) != Topic::Rays {
            // This stops any casting that is still going on.
            self.rays = RayPicture::new();
        }
        let layout = Layout::new(frame.page(), frame.settings);
        let viewpoint = eye::of_page(frame.settings, frame.page().region(layout.picture).size);
        match has_tree(frame.settings) {
            true => self.draw_tree(frame, &layout, &viewpoint),
            false => self.draw_crowd(frame, &layout, &viewpoint),
        }
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        Picker::new(settings, page).click(settings, page.point(at));
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let page = Page::new(size);
        Picker::new(settings, page).handle_at(settings, page.point(at))
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        // A key may have turned the page since the drag began.
        let Some(&ring) = handles::of_page(settings).get(handle) else { return };
        let page = Page::new(size);
        Picker::new(settings, page).drag(settings, ring, page.point(at));
    }
}
