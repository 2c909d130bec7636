//! The weights of thirteen Gaussian blurs. Number n has σ = 2^(n/2) pixels.

pub const WIDEST: i32 = 12;

/// d = ⌈3σ⌉, found with whole numbers: in floating point, 3·(√2)² is a little over 6.
pub fn radius(n: i32) -> i32 {
    ((9 << n) - 1_i32).isqrt() + 1
}

/// Where kernel n starts in the table.
#[doc(alias = "mgfi")]
pub fn start(n: i32) -> i32 {
    (0..n).map(|earlier| radius(earlier) + 1).sum()
}

/// Each kernel from its middle outwards. With its mirror image, it sums to 1.
#[doc(alias = "mgf")]
pub fn table() -> Vec<f32> {
    let kernel = |n: i32| {
        let areas: Vec<f64> = (0..=radius(n)).map(|pixel| area(pixel, 2_f64.powi(n))).collect();
        let total = 2.0 * areas.iter().sum::<f64>() - areas[0];
        areas.into_iter().map(move |area| (area / total) as f32)
    };
    (0..=WIDEST).flat_map(kernel).collect()
}

/// The area under a bell curve over the width of one pixel, by Simpson's rule.
fn area(pixel: i32, variance: f64) -> f64 {
    const STRIPS: i32 = 32;
    let width = 1.0 / f64::from(STRIPS);
    let bell = |x: f64| (-x * x / (2.0 * variance)).exp();
    let lefts = (0..STRIPS).map(|strip| f64::from(pixel) - 0.5 + f64::from(strip) * width);
    lefts.map(|x| bell(x) + 4.0 * bell(x + width / 2.0) + bell(x + width)).sum::<f64>() * width
        / 6.0
}
