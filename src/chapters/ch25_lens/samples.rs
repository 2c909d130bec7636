//! Where each of a frame's k renderings looks from: a point of the lens, and a point of the pixel.

use std::f32::consts::PI;

use glam::Vec2;

#[derive(Clone, Copy, Default)]
pub struct Sample {
    /// In the unit disc.
    pub lens: Vec2,
    /// From the middle of a pixel, in pixels.
    pub pixel: Vec2,
}

impl Sample {
    /// Sample i of k. On the lens they lie as a sunflower's seeds do, each with an equal area. In
    /// the pixel each has a column of its own.
    pub fn new(i: u32, k: u32) -> Self {
        // The golden ratio, less 1.
        let tau = (5.0_f32.sqrt() - 1.0) / 2.0;
        let (odd, twice_k) = ((2 * i + 1) as f32, (2 * k) as f32);
        Self {
            lens: (odd / twice_k).sqrt() * Vec2::from_angle(odd * PI * tau * tau),
            pixel: Vec2::new(odd / twice_k - 0.5, radical_inverse(i, 2) - (k - 1) as f32 / twice_k),
        }
    }
}

/// The digits of i, mirrored about the point: 2314 gives 0.4132 in base 10.
#[doc(alias = "RadicalInversion")]
pub fn radical_inverse(i: u32, base: u32) -> f32 {
    match i {
        0 => 0.0,
        _ => ((i % base) as f32 + radical_inverse(i / base, base)) / base as f32,
    }
}

/// The order in which to take the samples. In their own order, late moments would always be seen
/// from the rim of the lens.
#[doc(alias = "InitBlurPermut")]
pub fn shuffled(k: u32) -> Vec<u32> {
    let mut order: Vec<u32> = (0..k).collect();
    order.sort_by(|&a, &b| radical_inverse(a, 3).total_cmp(&radical_inverse(b, 3)));
    order
}
