//! Scan conversion: a convex polygon becomes one span of pixels for each row.
//!
//! Rows count upwards. Two chains of edges climb from the lowest vertex, and a span joins them.

use std::ops::Range;

use super::registers::{Interpolator, Registers, Values};
use super::vertex::Vertex;
use crate::lesson::choice;

choice! {
    pub enum FillRule {
        /// Pixel centres, in half-open ranges: a centre on a shared edge has exactly one owner.
        Centres = "centres",
        /// Sojka's: whole rows and rounded ends, all included, so neighbours overlap.
        Inclusive = "inclusive",
    }
}

impl FillRule {
    /// Where a pixel is sampled, from its lower left corner.
    pub fn offset(self) -> f32 {
        if self == Self::Centres { 0.5 } else { 0.0 }
    }
}

/// The pixels whose centres lie in [from, to).
pub fn centres<T: Into<f64>>(from: T, to: T) -> Range<i32> {
    (from.into() - 0.5).ceil() as i32..(to.into() - 0.5).ceil() as i32
}

/// An active edge, where it crosses one row.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub row: i32,
    pub value: Values,
    /// The increment from one row to the next.
    pub step: Values,
    /// The indices of the edge's ends.
    pub edge: [usize; 2],
}

pub struct Span {
    pub left: Crossing,
    pub right: Crossing,
    pub columns: Range<i32>,
    interpolator: Interpolator,
}

impl Span {
    pub fn row(&self) -> i32 {
        self.left.row
    }

    pub fn fragment(&self, column: i32) -> Vertex {
        self.interpolator.after(column - self.columns.start).read()
    }

    /// The increment from one pixel to the next.
    pub fn step(&self) -> Vertex {
        self.interpolator.step.read()
    }
}

/// Positive if the vertices run counter-clockwise.
pub fn signed_area(polygon: &[Vertex]) -> f32 {
    // Measured from a vertex, so that a small polygon far from the origin keeps its digits.
    let spoke = |vertex: &Vertex| vertex.xy() - polygon[0].xy();
    polygon.windows(2).map(|pair| spoke(&pair[0]).perp_dot(spoke(&pair[1]))).sum::<f32>() / 2.0
}

/// The spans from the bottom up. Some may have no pixels.
pub fn spans(polygon: &[Vertex], rule: FillRule, registers: &Registers) -> Vec<Span> {
    // Fixed point snaps the vertices, which can flatten a sliver or turn it over.
    let polygon: Vec<_> = polygon.iter().map(|&vertex| registers.load(vertex)).collect();
    let area = signed_area(&polygon.iter().map(Values::read).collect::<Vec<_>>());
    if area == 0.0 {
        return Vec::new();
    }
    let backwards = polygon.len() - 1;
    let strides = if area > 0.0 { [backwards, 1] } else { [1, backwards] };
    let [left, right] = strides.map(|stride| chain(&polygon, stride, rule, registers));
    let span = |(left, right): (Crossing, Crossing)| {
        let (from, to) = (left.value.x(), right.value.x());
        let (columns, width, lead) = match rule {
            FillRule::Centres => (centres(from, to), to - from, (from - 0.5).ceil() + 0.5 - from),
            // A rounded end may lie outside the polygon, where the values would run wild. So the
            // edges' values move to the end pixels.
            FillRule::Inclusive => {
                (from.round() as i32..to.round() as i32 + 1, to.round() - from.round(), 0.0)
            }
        };
        // An empty span needs no increment, and its tiny width could make one overflow.
        let width = if columns.is_empty() { 0.0 } else { width };
        Span {
            left,
            right,
            columns,
            interpolator: registers.interpolator(left.value, right.value, width, lead),
        }
    };
    left.into_iter().zip(right).map(span).collect()
}

/// Climbs one side, `stride` indices at a time. An edge is always stepped from its lower end, so
/// the two polygons that share it compute the very same numbers.
fn chain(
    polygon: &[Values],
    stride: usize,
    rule: FillRule,
    registers: &Registers,
) -> Vec<Crossing> {
    let height = |index: usize| f64::from(polygon[index].read().position.y);
    let indices = 0..polygon.len();
    let top = indices.clone().map(height).fold(f64::MIN, f64::max);
    let mut lower = indices.clone().min_by(|&a, &b| height(a).total_cmp(&height(b))).unwrap_or(0);
    let mut crossings = Vec::new();
    for _ in indices {
        let upper = (lower + stride) % polygon.len();
        let (from, to) = (height(lower), height(upper));
        let rows = match rule {
            FillRule::Centres => centres(from, to),
            FillRule::Inclusive if to == top => from.ceil() as i32..to.floor() as i32 + 1,
            FillRule::Inclusive => from.ceil() as i32..to.ceil() as i32,
        };
        if to > from && !rows.is_empty() {
            let lead = f64::from(rows.start) + f64::from(rule.offset()) - from;
            let interpolator =
                registers.interpolator(polygon[lower], polygon[upper], to - from, lead);
            crossings.extend(rows.clone().map(|row| {
                let value = interpolator.after(row - rows.start);
                Crossing { row, value, step: interpolator.step, edge: [lower, upper] }
            }));
        }
        if to == top {
            break;
        }
        lower = upper;
    }
    crossings
}

/// How the values change from a pixel to the one above it. The triangle must have an area.
pub fn upward_step(triangle: &[Vertex; 3]) -> Vertex {
    let (b, c) = (triangle[1] - triangle[0], triangle[2] - triangle[0]);
    (c * b.position.x - b * c.position.x) * (0.5 / signed_area(triangle))
}
