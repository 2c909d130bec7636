//! Smooth edges without multisampling, which a G-buffer cannot afford.
//!
//! A G-buffer n times as wide and high has n² samples in each pixel. We take the same samples in
//! n² renderings, each shifted by a part of a pixel. That needs no more memory, and a slow
//! renderer can show the first while it works on the rest.

use glam::{Mat4, UVec2, Vec2};

use crate::geometry::camera::Viewpoint;
use crate::lesson::{Frame, Param, Settings};

pub static SUPERSAMPLING: Param<i32> = Param::integer("supersampling", [1, 4], 1)
    .help("Smooth the edges with this many samples along each side of a pixel: 3 gives 9 samples")
    .opening(3)
    .on_a_card(3)
    .in_a_draft(1);
pub static SCALE: Param<f64> = Param::real("render-scale", [0.1, 1.0], 1.0)
    .help("The G-buffer's size, as a share of the picture's: smaller is faster and coarser")
    .in_a_draft(0.5);

/// Which of the `count` samples of every pixel a rendering takes.
#[derive(Clone, Copy)]
pub struct Subsample {
    pub index: u32,
    pub count: u32,
}

impl Subsample {
    /// The only rendering of a picture with no supersampling.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// The view in which the middle of each pixel shows this rendering's sample.
    pub fn jitter(self, viewpoint: Viewpoint, size: UVec2) -> Viewpoint {
        let side = self.count.isqrt();
        let cell = UVec2::new(self.index % side, self.index / side).as_vec2();
        let pixels = Vec2::splat(0.5) - (cell + 0.5) / side as f32;
        let shift = Mat4::from_translation((2.0 * pixels / size.as_vec2()).extend(0.0));
        Viewpoint { projection: shift * viewpoint.projection, ..viewpoint }
    }
}

pub fn renderings(settings: &Settings) -> u32 {
    settings.int(&SUPERSAMPLING).pow(2) as u32
}

pub fn buffer_size(frame: &Frame) -> UVec2 {
    let scaled = frame.target.size().as_vec2() * frame.settings.real(&SCALE);
    scaled.round().as_uvec2().max(UVec2::ONE)
}
