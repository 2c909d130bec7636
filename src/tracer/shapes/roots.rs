//! The real roots of a polynomial. Coefficient k multiplies tᵏ.

use std::f64::consts::TAU;

use crate::tracer::ray::Span;

/// The roots within a finite span, in rising order.
pub fn roots(coefficients: &[f64], span: Span) -> Vec<f64> {
    let mut roots = match *coefficients {
        [] | [_] => Vec::new(),
        [ref lower @ .., 0.0] => return roots(lower, span),
        [c, b] => vec![-c / b],
        [c, b, a] => quadratic(a, b, c),
        // The formula divides by a, and loses the small roots if that is small.
        [d, c, b, a] if [d, c, b].iter().all(|other| other.abs() < 100.0 * a.abs()) => {
            cubic(b / a, c / a, d / a)
        }
        _ => bisected(coefficients, span),
    };
    roots.retain(|&t| span.holds(t));
    roots.sort_by(f64::total_cmp);
    roots
}

/// The form of the formula that never subtracts two nearly equal numbers.
fn quadratic(a: f64, b: f64, c: f64) -> Vec<f64> {
    let discriminant = b * b - 4.0 * a * c;
    if discriminant <= 0.0 {
        return Vec::new();
    }
    let q = -(b + discriminant.sqrt().copysign(b)) / 2.0;
    vec![q / a, c / q]
}

/// Cardano's formula for t³ + bt² + ct + d, which t = s − b/3 turns into s³ + ps + q.
fn cubic(b: f64, c: f64, d: f64) -> Vec<f64> {
    let (p, q) = (c - b * b / 3.0, 2.0 * b * b * b / 27.0 - b * c / 3.0 + d);
    let discriminant = q * q / 4.0 + p * p * p / 27.0;
    if discriminant > 0.0 || p == 0.0 {
        // The two cube roots multiply to −p/3, so the larger gives the smaller without rounding.
        let larger = (-q / 2.0 - discriminant.sqrt().copysign(q)).cbrt();
        let smaller = if p == 0.0 { 0.0 } else { -p / (3.0 * larger) };
        return vec![larger + smaller - b / 3.0];
    }
    let radius = 2.0 * (-p / 3.0).sqrt();
    let angle = (3.0 * q / (p * radius)).clamp(-1.0, 1.0).acos();
    [0.0, 1.0, 2.0].map(|k| radius * ((angle - k * TAU) / 3.0).cos() - b / 3.0).to_vec()
}

/// Between two roots of its derivative a polynomial only rises or only falls, so it has one root
/// there if its sign changes and none if not.
fn bisected(coefficients: &[f64], span: Span) -> Vec<f64> {
    let is_positive = |t: f64| coefficients.iter().rev().fold(0.0, |sum, c| sum * t + c) > 0.0;
    let derivative: Vec<f64> =
        (1..).zip(&coefficients[1..]).map(|(k, c)| f64::from(k) * c).collect();
    let ends = [vec![span.near], roots(&derivative, span), vec![span.far]].concat();
    let root_between = |pair: &[f64]| {
        let (mut low, mut high, starts_positive) = (pair[0], pair[1], is_positive(pair[0]));
        (is_positive(high) != starts_positive).then(|| {
            // These halvings leave less than 10⁻¹³ of the interval.
            for _ in 0..44 {
                let middle = (low + high) / 2.0;
                if is_positive(middle) == starts_positive {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            (low + high) / 2.0
        })
    };
    ends.windows(2).filter_map(root_between).collect()
}
