//! The scan converter's arithmetic: values that move by a constant increment, in floats or in the
//! integers of a fixed-point format.
//!
//! In fixed point a polygon's vertices are turned into words once. Increments, edges and spans are
//! then worked out in integers, and a word becomes a float again only to be tested and shaded.

use std::array::from_fn;
use std::cell::Cell;

use super::fixed::Format;
use super::vertex::{NUMBERS, Vertex};

/// All the numbers of a vertex, as the registers hold them.
#[derive(Clone, Copy)]
pub enum Values {
    Floats(Vertex),
    Words(Format, [i32; NUMBERS]),
}

/// 8.8 ends at 127, short of the screen's width, so x and y, which come first, get 32 bits.
fn format_of(index: usize, format: Format) -> Format {
    if index < 2 { Format { width: 32, ..format } } else { format }
}

impl Values {
    pub fn read(&self) -> Vertex {
        match self {
            Self::Floats(vertex) => *vertex,
            Self::Words(format, words) => words.map(|word| format.decode(word) as f32).into(),
        }
    }

    /// With every bit of its word, which an `f32` has no room for.
    pub fn x(&self) -> f64 {
        match self {
            Self::Floats(vertex) => vertex.position.x.into(),
            Self::Words(format, words) => format.decode(words[0]),
        }
    }
}

/// Values at evenly spaced places: along an edge by rows, or along a span by pixels.
#[derive(Clone, Copy)]
pub struct Interpolator {
    first: Values,
    pub step: Values,
}

impl Interpolator {
    /// Integer sums are exact, so the product is bit for bit what adding so many times leaves.
    /// Whatever the increment is off by, the result is off by `steps` times that.
    pub fn after(&self, steps: i32) -> Values {
        match (&self.first, &self.step) {
            (&Values::Words(format, first), Values::Words(_, step)) => {
                let word = |k| format_of(k, format).sum(first[k], step[k].wrapping_mul(steps));
                Values::Words(format, from_fn(word))
            }
            (first, step) => Values::Floats(first.read() + step.read() * steps as f32),
        }
    }
}

#[derive(Default)]
pub struct Registers {
    /// With none, they hold floats.
    format: Option<Format>,
    /// How many numbers and increments have not fitted their words.
    pub overflows: Cell<usize>,
}

impl Registers {
    pub fn new(format: Option<Format>) -> Self {
        Self { format, overflows: Cell::new(0) }
    }

    pub fn load(&self, vertex: Vertex) -> Values {
        let Some(format) = self.format else { return Values::Floats(vertex) };
        let numbers = vertex.numbers().map(f64::from);
        let word = |k: usize| {
            let format = format_of(k, format);
            if !format.holds(numbers[k]) {
                self.count_overflow();
            }
            format.encode(numbers[k])
        };
        Values::Words(format, from_fn(word))
    }

    /// Between two ends `length` apart, with the first sample `lead` past the start. With no
    /// length it stays at the start.
    pub fn interpolator(&self, from: Values, to: Values, length: f64, lead: f64) -> Interpolator {
        let (Values::Words(format, start), Values::Words(_, end)) = (from, to) else {
            let rate = |change: f32| if length > 0.0 { change / length as f32 } else { 0.0 };
            let step = (to.read() - from.read()).map(rate);
            let first = from.read() + step * lead as f32;
            return Interpolator { first: Values::Floats(first), step: Values::Floats(step) };
        };
        let word = |distance: f64| format_of(0, format).encode(distance);
        // The fused product rounds once, and finds the first sample even where the length is so
        // tiny that the increment overflows.
        let change_over = |distance: f64, k: usize| {
            let change = end[k].wrapping_sub(start[k]);
            let share = format_of(k, format).fused(change, word(distance), word(length));
            if share.is_none() && length > 0.0 {
                self.count_overflow();
            }
            share.unwrap_or(0)
        };
        let first = from_fn(|k| format_of(k, format).sum(start[k], change_over(lead, k)));
        let step = from_fn(|k| change_over(1.0, k));
        Interpolator { first: Values::Words(format, first), step: Values::Words(format, step) }
    }

    fn count_overflow(&self) {
        self.overflows.set(self.overflows.get() + 1);
    }
}
