//! What the tests of the first steps share.

use anyhow::Result;
use glam::{UVec2, Vec2, Vec4};

use super::layout::Layout;
use crate::gl::Region;
use crate::testing::{Capturer, Image};

/// At this size, a point of the page is a pixel.
pub const SIZE: UVec2 = UVec2::new(900, 720);

/// The picture in floats, with one sample a pixel.
pub fn draw(flags: &str) -> Result<Image> {
    Capturer::floats(SIZE.x, SIZE.y).show(&format!("{flags} --set msaa=1"))
}

/// The pixel at a point of a viewport that runs from −1 to 1, and where exactly its centre is.
pub fn in_viewport(image: &Image, viewport: Region, point: Vec2) -> (Vec4, Vec2) {
    let (corner, size) = (viewport.at.as_vec2(), viewport.size.as_vec2());
    let pixel = (corner + (point + 1.0) / 2.0 * size).floor();
    (image.at(pixel.as_uvec2()), 2.0 * (pixel + 0.5 - corner) / size - 1.0)
}

pub fn at_square(image: &Image, point: Vec2) -> (Vec4, Vec2) {
    in_viewport(image, Layout::new(SIZE).square_pixels(), point)
}
