//! The painter's algorithm: a tree's pieces in its order, with no depth test.

use anyhow::Result;
use glam::{Mat4, UVec2, Vec3};

use super::eye::{frustum_corners, is_parallel, line_of_sight};
use super::paint::{Mesh, PLATE, Triangles};
use super::params::{DRAWN, FRONT_FIRST, OPACITY, ORDER, PAGE, PRUNE, on_page};
use super::partition::{Partition, stepped};
use super::polygon::{Plane, Polygon};
use super::referee::{self, Numbers};
use super::tree::Viewer;
use crate::foundations::shared::rgba;
use crate::geometry::camera::Viewpoint;
use crate::gl;
use crate::lesson::{Choice, Frame, Settings};

pub struct Painter<'a> {
    partition: &'a Partition,
    viewpoint: &'a Viewpoint,
    /// The pieces to draw, and how many nodes were visited to find them.
    pub order: Vec<usize>,
    pub visited: usize,
    pub is_front_first: bool,
}

impl<'a> Painter<'a> {
    pub fn new(partition: &'a Partition, viewpoint: &'a Viewpoint, settings: &Settings) -> Self {
        let is_on = |param| on_page(settings, param) != 0.0;
        // The second value of `order` is `direction`.
        let goes_by_direction = is_on(&ORDER);
        // The eye of a parallel projection is infinitely far away, where the two rules are one.
        let viewer = match goes_by_direction || is_parallel(settings) {
            true => Viewer::LookingAlong(line_of_sight(viewpoint)),
            false => Viewer::At(viewpoint.eye.as_dvec3()),
        };
        let frustum = is_on(&PRUNE).then(|| frustum_corners(viewpoint));
        let walk = partition.tree.back_to_front(viewer, frustum.as_ref());
        let (mut order, is_front_first) = (walk.found, is_on(&FRONT_FIRST));
        if is_front_first {
            order.reverse();
        }
        order.truncate(stepped(settings, &DRAWN, order.len()));
        Self { partition, viewpoint, order, visited: walk.visited.len(), is_front_first }
    }

    /// Each layer goes over what is there, or from the front under it, where alpha leaves room.
    /// The shader has multiplied the colours by alpha.
    fn blend_factors(&self) -> (gl::Enum, gl::Enum) {
        match self.is_front_first {
            true => (gl::ONE_MINUS_DST_ALPHA, gl::ONE),
            false => (gl::ONE, gl::ONE_MINUS_SRC_ALPHA),
        }
    }

    /// The floor is not in the tree: it is only a backdrop.
    pub fn paint(&self, frame: &Frame, floor: &Mesh) -> Result<()> {
        // The points that are located must show through the solid.
        let is_glass = frame.settings.chosen(&PAGE).name() == "locate";
        let opacity = if is_glass { 0.3 } else { on_page(frame.settings, &OPACITY) as f32 };
        let (mut pieces, mut plate) = (Triangles::default(), Triangles::default());
        for &piece in &self.order {
            let colour = rgba(self.partition.inks[piece]).with_w(opacity);
            pieces.add(&self.partition.tree.pieces[piece], colour, true);
        }
        plate.add(&Polygon::square(Plane::level(0.0), 1.0), rgba(PLATE), false);
        let (pieces, plate) =
            (pieces.upload(frame.gl, "pieces")?, plate.upload(frame.gl, "plate")?);
        let flat = Viewpoint { view: Mat4::IDENTITY, projection: Mat4::IDENTITY, eye: Vec3::Z };

        let _no_depth_test = frame.gl.disabled(gl::DEPTH_TEST);
        let (source, destination) = self.blend_factors();
        let _blend = frame.gl.with_blending(source, destination);
        if self.is_front_first {
            frame.target.clear_colour(glam::Vec4::ZERO);
            pieces.draw(frame, self.viewpoint)?;
            floor.draw(frame, self.viewpoint)?;
            plate.draw(frame, &flat)
        } else {
            frame.target.clear_colour(rgba(PLATE));
            floor.draw(frame, self.viewpoint)?;
            pieces.draw(frame, self.viewpoint)
        }
    }

    /// The same order and blending, with each polygon's number for its colour.
    pub fn numbers(&self, frame: &Frame, size: UVec2) -> Result<Numbers> {
        let (source, destination) = self.blend_factors();
        let _blend = self.is_front_first.then(|| frame.gl.with_blending(source, destination));
        let pieces = self.order.iter().map(|&piece| &self.partition.tree.pieces[piece]);
        referee::painted(frame, self.viewpoint, size, pieces)
    }
}
