//! How unlike two pictures are, by measures that forgive what OpenGL leaves to the driver.
//!
//! Drivers differ in where their samples lie, how they cut a patch into triangles, which pixels a
//! line covers and how they choose a mip level. All that moves an edge by less than a pixel, or
//! blurs a little. So both pictures are blurred first, and a pixel is then compared with the range
//! of its neighbours in the other picture.

use image::{Rgb, RgbImage, imageops};

/// The standard deviation of the blur, in pixels.
const BLUR: f32 = 1.0;

/// A pixel is wrong if a channel is more than so many levels of 255 outside that range.
const LEVELS: u8 = 12;

/// The most wrong pixels, and the most levels by which the mean may be off.
pub const MOST_WRONG: f64 = 0.01;
pub const MOST_BRIGHTNESS: f64 = 1.0;

pub struct Difference {
    /// The share of wrong pixels, from 0 to 1.
    pub wrong: f64,
    /// By how many levels the mean of the picture is off, in its worst channel. It shows a fault
    /// that is slight but everywhere, such as a wrong gamma.
    pub brightness: f64,
    /// The differences as greys, four times as large, with the wrong pixels in red.
    pub picture: RgbImage,
}

impl Difference {
    /// Whether two drivers could differ by this much.
    pub fn is_slight(&self) -> bool {
        self.wrong <= MOST_WRONG && self.brightness <= MOST_BRIGHTNESS
    }

    /// The pictures must have the same size.
    pub fn between(actual: &RgbImage, expected: &RgbImage) -> Self {
        let [actual, expected] = &[actual, expected].map(|picture| imageops::blur(picture, BLUR));
        let (mut wrong, mut sums) = (0_u32, [0.0_f64; 3]);
        let picture = RgbImage::from_fn(actual.width(), actual.height(), |x, y| {
            let (a, b) = (actual[(x, y)], expected[(x, y)]);
            (0..3).for_each(|c| sums[c] += f64::from(a[c]) - f64::from(b[c]));
            if is_outside(a, expected, x, y) || is_outside(b, actual, x, y) {
                wrong += 1;
                return Rgb([255, 0, 0]);
            }
            let most = (0..3).map(|c| a[c].abs_diff(b[c])).fold(0, u8::max);
            Rgb([most.saturating_mul(4); 3])
        });
        let pixels = f64::from(actual.width() * actual.height());
        let brightness = sums.map(f64::abs).into_iter().fold(0.0, f64::max) / pixels;
        Self { wrong: f64::from(wrong) / pixels, brightness, picture }
    }
}

/// Whether a colour is outside the range of the 3 × 3 pixels round (x, y).
fn is_outside(colour: Rgb<u8>, picture: &RgbImage, x: u32, y: u32) -> bool {
    let around = |at: u32, size: u32| at.saturating_sub(1)..(at + 2).min(size);
    (0..3).any(|c| {
        let row = |y: u32| around(x, picture.width()).map(move |x| picture[(x, y)][c]);
        let values = || around(y, picture.height()).flat_map(row);
        values().all(|value| colour[c] > value.saturating_add(LEVELS))
            || values().all(|value| colour[c] < value.saturating_sub(LEVELS))
    })
}
