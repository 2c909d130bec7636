//! Each page's method held against the depth buffer. Both draw, in each pixel, the number of the
//! polygon or the object that is seen there.

use anyhow::Result;
use glam::{UVec2, Vec4};

use super::paint::{self, Triangles};
use super::polygon::Polygon;
use crate::foundations::shared::debug_texture;
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Framebuffer};
use crate::lesson::{DisplayMode, Frame, View};

pub static PAINTED: View = View::new(
    "painted",
    "Which polygon or object each pixel shows, by the tree's order, its rays, or culling",
);
pub static Z_BUFFER: View = View::new(
    "z-buffer",
    "Which polygon or object each pixel shows by the depth test, with nothing cut or culled",
);
static DIFFERENCE: View =
    View::new("difference", "The pixels in which the views painted and z-buffer differ");

pub static VIEWS: &[&View] = &[&PAINTED, &Z_BUFFER, &DIFFERENCE];

pub fn is_wanted(frame: &Frame) -> bool {
    VIEWS.iter().any(|view| frame.wants(view))
}

/// The colour that stands for a polygon or an object. They count from 1, as empty pixels are zero.
pub fn id_colour(index: usize) -> Vec4 {
    Vec4::splat(index as f32 + 1.0).with_w(1.0)
}

/// A picture of [`id_colour`]s, bottom row first.
pub struct IdBuffer {
    pub size: UVec2,
    pub pixels: Vec<Vec4>,
}

impl IdBuffer {
    /// A pass with the view's name into a buffer of its own, with the depth test if it `has_depth`.
    pub fn drawn(
        frame: &Frame,
        view: &View,
        size: UVec2,
        has_depth: bool,
        draw: impl FnOnce() -> Result<()>,
    ) -> Result<Self> {
        let depth = has_depth.then_some(gl::DEPTH_COMPONENT32F);
        let target = Framebuffer::new(frame.gl, view.name, size, 1, Some(gl::RGBA32F), depth)?;
        frame.pass(view.name, &target, || {
            target.clear_colour(Vec4::ZERO);
            if has_depth {
                target.clear_depth();
            }
            draw()
        })?;
        Ok(Self { size, pixels: target.colour()?.read_floats(0, UVec2::ZERO, size) })
    }

    /// For [`PAINTED`] the polygons' order decides what is seen, and for [`Z_BUFFER`] their depth.
    pub fn of_polygons<'a>(
        frame: &Frame,
        view: &View,
        viewpoint: &Viewpoint,
        size: UVec2,
        polygons: impl IntoIterator<Item = &'a Polygon>,
    ) -> Result<Self> {
        let mut triangles = Triangles::default();
        for polygon in polygons {
            triangles.add(polygon, id_colour(polygon.source), false);
        }
        Self::drawn(frame, view, size, *view == Z_BUFFER, || {
            frame.use_program(&paint::solid(frame, viewpoint))?;
            triangles.upload(frame.gl, "numbers")?.draw(gl::TRIANGLES);
            Ok(())
        })
    }
}

/// Offers both pictures and their difference as views, and counts the pixels that differ.
pub fn compare(frame: &Frame, ours: &IdBuffer, z_buffered: &IdBuffer) -> Result<usize> {
    let differing = || ours.pixels.iter().zip(&z_buffered.pixels).map(|(a, b)| a != b);
    for (view, IdBuffer { size, pixels }) in [(&PAINTED, ours), (&Z_BUFFER, z_buffered)] {
        let upload =
            || debug_texture(frame.gl, view.name, gl::RGBA32F, *size, pixels, DisplayMode::Number);
        frame.publish(view, upload)?;
    }
    frame.publish(&DIFFERENCE, || {
        let pixels = Vec::from_iter(differing().map(|differs| Vec4::splat(differs.into())));
        let grey = DisplayMode::Grey { black: 0.0, white: 1.0 };
        debug_texture(frame.gl, DIFFERENCE.name, gl::R32F, ours.size, &pixels, grey)
    })?;
    Ok(differing().filter(|&differs| differs).count())
}
