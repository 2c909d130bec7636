//! Fixed point: a number x kept as the integer ⌊x·2^F⌋ in a word of W bits.
//!
//! Results that do not fit wrap round, as they did in the registers these formats were made for.

use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

#[derive(Clone, Copy, PartialEq)]
pub struct Format {
    pub width: u32,
    pub fraction: u32,
}

pub const STEPS_PER_TURN: i32 = 1024;

impl Format {
    pub const F16_16: Self = Self { width: 32, fraction: 16 };
    pub const F24_8: Self = Self { width: 32, fraction: 8 };
    pub const F8_8: Self = Self { width: 16, fraction: 8 };
    pub const NAMED: [(&str, Self); 3] =
        [("16.16", Self::F16_16), ("24.8", Self::F24_8), ("8.8", Self::F8_8)];

    fn one(self) -> f64 {
        f64::from(1 << self.fraction)
    }

    /// Keeps the low W bits, with their sign.
    fn wrap(self, wide: i64) -> i32 {
        ((wide << (64 - self.width)) >> (64 - self.width)) as i32
    }

    pub fn holds(self, number: f64) -> bool {
        let limit = f64::from(1 << (self.width - self.fraction - 1));
        (-limit..limit).contains(&number)
    }

    pub fn encode(self, number: f64) -> i32 {
        self.wrap((number * self.one()).floor() as i64)
    }

    pub fn decode(self, word: i32) -> f64 {
        f64::from(word) / self.one()
    }

    pub fn sum(self, a: i32, b: i32) -> i32 {
        self.wrap(i64::from(a) + i64::from(b))
    }

    pub fn product(self, a: i32, b: i32) -> i32 {
        self.wrap((i64::from(a) * i64::from(b)) >> self.fraction)
    }

    /// There is none if the divisor is zero, or so small that the quotient does not fit.
    pub fn quotient(self, a: i32, b: i32) -> Option<i32> {
        self.fused(a, 1 << self.fraction, b)
    }

    /// a·b/c. The scales cancel, so it needs no shift, and the product never has to fit a word.
    pub fn fused(self, a: i32, b: i32, c: i32) -> Option<i32> {
        let wide = (i64::from(a) * i64::from(b)).checked_div(c.into())?;
        Some(self.wrap(wide)).filter(|&word| i64::from(word) == wide)
    }

    /// Newton's method, which comes down to the root from above. A negative number has none.
    pub fn root(self, a: i32) -> Option<i32> {
        let square = u64::try_from(a).ok()? << self.fraction;
        let mut root = square;
        while root > 0 && (root + square / root) / 2 < root {
            root = (root + square / root) / 2;
        }
        Some(root as i32)
    }

    /// The sine of so many [`STEPS_PER_TURN`], from a table of the first quarter turn.
    pub fn sine(self, steps: i32) -> i32 {
        static QUARTER: LazyLock<[f64; 257]> =
            LazyLock::new(|| std::array::from_fn(|i| (FRAC_PI_2 * i as f64 / 256.0).sin()));
        let within_half = steps.rem_euclid(512) as usize;
        let entry = (QUARTER[within_half.min(512 - within_half)] * self.one()).round() as i32;
        if steps.rem_euclid(STEPS_PER_TURN) < 512 { entry } else { -entry }
    }

    pub fn cosine(self, steps: i32) -> i32 {
        self.sine(steps + STEPS_PER_TURN / 4)
    }
}
