//! The painter's algorithm: a tree's pieces in its order, with no depth test.

use anyhow::Result;
use glam::{Mat4, UVec2};

use super::eye::{frustum_corners, line_of_sight};
use super::id_buffer::{IdBuffer, PAINTED};
use super::paint::{self, PLATE, Triangles};
use super::params::{FRONT_FIRST, OPACITY, ORDER, Order, PAGE, PARALLEL, PRUNE, Topic, on_page};
use super::partition::{DRAWN, Partition, stepped};
use super::polygon::{Plane, Polygon};
use super::tree::Viewer;
use crate::foundations::shared::{Mesh, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl;
use crate::lesson::{Frame, Settings};

pub struct Painter<'a> {
    pub partition: &'a Partition,
    pub viewpoint: &'a Viewpoint,
    /// The pieces to draw, and how many nodes were visited to find them.
    pub order: Vec<usize>,
    pub visited: usize,
    pub is_front_first: bool,
}

impl<'a> Painter<'a> {
    pub fn new(partition: &'a Partition, viewpoint: &'a Viewpoint, settings: &Settings) -> Self {
        let goes_by_direction = on_page(settings, &ORDER) == Order::Direction;
        // The eye of a parallel projection is infinitely far away, where the two rules are one.
        let viewer = match goes_by_direction || on_page(settings, &PARALLEL) {
            true => Viewer::LookingAlong(line_of_sight(viewpoint)),
            false => Viewer::At(viewpoint.eye.as_dvec3()),
        };
        let frustum = on_page(settings, &PRUNE).then(|| frustum_corners(viewpoint));
        let walk = partition.tree.back_to_front(viewer, frustum.as_ref());
        let (mut order, is_front_first) = (walk.found, on_page(settings, &FRONT_FIRST));
        if is_front_first {
            order.reverse();
        }
        order.truncate(stepped(settings, &DRAWN, order.len()));
        Self { partition, viewpoint, order, visited: walk.visited.len(), is_front_first }
    }

    /// From the back, each layer is blended over the picture. From the front, it is blended under
    /// it, as far as the picture's alpha leaves room. The shader premultiplies colours by alpha.
    fn blend(&self, frame: &Frame) -> impl Drop {
        match self.is_front_first {
            true => frame.gl.with_blending(gl::ONE_MINUS_DST_ALPHA, gl::ONE),
            false => frame.gl.with_blending(gl::ONE, gl::ONE_MINUS_SRC_ALPHA),
        }
    }

    /// The floor is not in the tree: it is only a backdrop.
    pub fn paint(&self, frame: &Frame, floor: &Mesh) -> Result<()> {
        // The points that are located must show through the solid.
        let is_glass = frame.settings.chosen(&PAGE) == Topic::Locate;
        let opacity = if is_glass { 0.3 } else { on_page(frame.settings, &OPACITY) as f32 };
        let mut pieces = Triangles::default();
        for &piece in &self.order {
            let colour = rgba(self.partition.inks[piece]).with_w(opacity);
            pieces.add(&self.partition.tree.pieces[piece], colour, true);
        }
        let pieces = pieces.upload(frame.gl, "pieces")?;

        let _no_depth_test = frame.gl.disabled(gl::DEPTH_TEST);
        let _blend = self.blend(frame);
        let mut setup = paint::solid(frame, self.viewpoint);
        frame.use_program(&setup)?;
        if self.is_front_first {
            frame.target.clear_colour(glam::Vec4::ZERO);
            pieces.draw(gl::TRIANGLES);
            floor.draw(gl::TRIANGLES);
            // The background is furthest, so it comes last, as a square over the whole viewport.
            let mut plate = Triangles::default();
            plate.add(&Polygon::square(Plane::level(0.0), 1.0), rgba(PLATE), false);
            frame.use_program(setup.uniform("view_projection", Mat4::IDENTITY))?;
            plate.upload(frame.gl, "plate")?.draw(gl::TRIANGLES);
        } else {
            frame.target.clear_colour(rgba(PLATE));
            floor.draw(gl::TRIANGLES);
            pieces.draw(gl::TRIANGLES);
        }
        Ok(())
    }

    /// The same order and blending, with each polygon's number for its colour.
    pub fn ids(&self, frame: &Frame, size: UVec2) -> Result<IdBuffer> {
        let _blend = self.is_front_first.then(|| self.blend(frame));
        let pieces = self.order.iter().map(|&piece| &self.partition.tree.pieces[piece]);
        IdBuffer::of_polygons(frame, &PAINTED, self.viewpoint, size, pieces)
    }
}
