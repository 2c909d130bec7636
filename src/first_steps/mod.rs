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

use glam::{Vec3, Vec4};

use crate::lesson::{Action, CameraRig, Param};

/// The colour behind every picture.
const BACKGROUND: Vec4 = Vec4::new(0.06, 0.075, 0.11, 1.0);

static ANGLE: Param<f64> = Param::angle("angle").help("The turn about z at time 0, in degrees");

static SPIN: Param<bool> = Param::switch("spin", false)
    .help("Keep turning")
    .drives(&ANGLE, 30.0)
    .keys(&[(" ", Action::Cycle)]);

/// For a flat picture: the mouse moves no camera.
const NO_CAMERA: CameraRig = CameraRig { orbits: false, wheel: |_, _| {}, ..CameraRig::BOOK };

/// A camera with an ordinary lens, 36° from the bottom of the picture to its top.
const fn camera(eye: Vec3, target: Vec3) -> CameraRig {
    CameraRig {
        book_eye: eye,
        eye,
        target,
        viewpoint: |settings, size| settings.perspective(size, 36.0, 0.5, 200.0),
        ..CameraRig::BOOK
    }
}
