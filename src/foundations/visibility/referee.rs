//! Each page's method held against the depth buffer. Both draw, in each pixel, the number of the
//! polygon or the object that is seen there.

use anyhow::Result;
use glam::{UVec2, Vec4};

use super::paint::Triangles;
use super::polygon::Polygon;
use crate::foundations::shared::debug_texture;
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Framebuffer};
use crate::lesson::{DisplayMode, Frame, View};

pub static PAINTED: View = View::new(
    "painted",
    "What each pixel shows by the page's method: the tree's order, its rays, or culling",
);
pub static Z_BUFFER: View = View::new(
    "z-buffer",
    "What each pixel shows by the depth test alone, with nothing cut or culled",
);
pub static DIFFERENCE: View = View::new("difference", "The pixels in which those two differ");

pub static VIEWS: &[&View] = &[&PAINTED, &Z_BUFFER, &DIFFERENCE];

pub fn is_wanted(frame: &Frame) -> bool {
    VIEWS.iter().any(|view| frame.wants(view))
}

/// The colour that stands for a polygon or an object. They count from 1, as empty pixels are zero.
pub fn numeral(index: usize) -> Vec4 {
    Vec4::splat(index as f32 + 1.0).with_w(1.0)
}

/// A picture of numerals, bottom row first.
pub struct Numbers {
    pub size: UVec2,
    pub pixels: Vec<Vec4>,
}

impl Numbers {
    /// A pass into a buffer of its own, with the depth test if it `has_depth`.
    pub fn drawn(
        frame: &Frame,
        name: &str,
        size: UVec2,
        has_depth: bool,
        draw: impl FnOnce() -> Result<()>,
    ) -> Result<Self> {
        let depth = has_depth.then_some(gl::DEPTH_COMPONENT32F);
        let target = Framebuffer::new(frame.gl, name, size, 1, Some(gl::RGBA32F), depth)?;
        frame.pass(name, &target, || {
            target.clear_colour(Vec4::ZERO);
            if has_depth {
                target.clear_depth();
            }
            draw()
        })?;
        Ok(Self { size, pixels: target.colour()?.read_floats(0, UVec2::ZERO, size) })
    }
}

fn draw_polygons<'a>(
    frame: &Frame,
    viewpoint: &Viewpoint,
    polygons: impl IntoIterator<Item = &'a Polygon>,
) -> Result<()> {
    let mut triangles = Triangles::default();
    for polygon in polygons {
        triangles.add(polygon, numeral(polygon.source), false);
    }
    triangles.upload(frame.gl, "numbers")?.draw(frame, viewpoint)
}

/// Pieces in this order, with no depth buffer.
pub fn painted<'a>(
    frame: &Frame,
    viewpoint: &Viewpoint,
    size: UVec2,
    pieces: impl IntoIterator<Item = &'a Polygon>,
) -> Result<Numbers> {
    Numbers::drawn(frame, "painted", size, false, || draw_polygons(frame, viewpoint, pieces))
}

pub fn z_buffered(
    frame: &Frame,
    viewpoint: &Viewpoint,
    size: UVec2,
    scene: &[Polygon],
) -> Result<Numbers> {
    Numbers::drawn(frame, "z-buffer", size, true, || draw_polygons(frame, viewpoint, scene))
}

/// Offers both pictures and their difference as views, and counts the pixels that differ.
pub fn compare(frame: &Frame, ours: &Numbers, z_buffered: &Numbers) -> Result<usize> {
    let differing = || ours.pixels.iter().zip(&z_buffered.pixels).map(|(a, b)| a != b);
    for (view, Numbers { size, pixels }) in [(&PAINTED, ours), (&Z_BUFFER, z_buffered)] {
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
