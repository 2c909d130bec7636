//! Seven short lessons that lead up to chapter 15, for someone who has never drawn a triangle.
//!
//! Each lesson's `mod.rs` makes its OpenGL calls in the order in which they happen. The lettering
//! round the picture is in its `figure.rs`, which a first reading can skip.

pub mod compute;
pub mod cube;
pub mod curves;
pub mod geometry;
pub mod sampling;
pub mod shading;
pub mod triangle;

mod handles;
mod layout;
mod mesh;
#[cfg(test)]
mod testing;

use glam::{UVec2, Vec3, Vec4};

use crate::geometry::camera::Viewpoint;
use crate::lesson::{Action, CameraRig, Param, Settings};

/// The colour behind every picture.
const BACKGROUND: Vec4 = Vec4::new(0.06, 0.075, 0.11, 1.0);

static ANGLE: Param<f64> =
    Param::angle("angle").help("How far the part that spins has turned at time 0, in degrees");

static SPIN: Param<bool> = Param::switch("spin", false)
    .help("Keep turning")
    .drives(&ANGLE, 30.0)
    .keys(&[(" ", Action::Cycle)]);

/// For a flat picture: the mouse moves no camera.
const NO_CAMERA: CameraRig = CameraRig { orbits: false, wheel: |_, _| {}, ..CameraRig::BOOK };

/// A lens with this field of view from the bottom of the picture to its top. A picture that is
/// narrower than `least_aspect` sees more height, so that nothing is cut off at its sides.
fn lens(settings: &Settings, size: UVec2, degrees: f32, least_aspect: f32) -> Viewpoint {
    let widening = (least_aspect * size.y as f32 / size.x as f32).max(1.0);
    let half_height = widening * (degrees / 2.0).to_radians().tan();
    settings.perspective(size, 2.0 * half_height.atan().to_degrees(), 0.5, 200.0)
}

/// The width of the picture to its height, at the least, where a margin stands beside it.
const BESIDE_A_MARGIN: f32 = 600.0 / 720.0;

/// A camera with an ordinary lens.
const fn camera(eye: Vec3, target: Vec3) -> CameraRig {
    CameraRig {
        book_eye: eye,
        eye,
        target,
        viewpoint: |settings, size| lens(settings, size, 36.0, 1.25),
        ..CameraRig::BOOK
    }
}
