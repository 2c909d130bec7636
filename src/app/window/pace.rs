//! Keeping the window responsive: when the window draws a draft, and when with fewer pixels.

use std::time::{Duration, Instant};

/// A change this soon after the last is taken for part of the same movement.
const LULL: Duration = Duration::from_millis(250);

/// An orbit that gets frames more slowly than this is drawn with fewer pixels.
const SLOWEST: Duration = Duration::from_millis(36);

/// The picture's width and height, as shares of the window's.
const SCALES: [f32; 4] = [1.0, 0.75, 0.5, 0.375];

#[derive(Default)]
pub struct Pace {
    last_change: Option<Instant>,
    /// Which of the scales the present orbit has come to.
    step: usize,
}

impl Pace {
    /// Whether the picture is in the middle of a run of changes, such as turns of the wheel.
    pub fn is_hurried(&self, now: Instant) -> bool {
        self.last_change.is_some_and(|change| now < change + LULL)
    }

    pub fn scale(&self) -> f32 {
        SCALES[self.step]
    }

    /// Takes note that a changed picture has just reached the screen.
    pub fn note_change(&mut self, now: Instant, took: Duration, is_orbiting: bool) {
        self.last_change = Some(now);
        let finer = self.step.saturating_sub(1);
        // At worst, the time grows with the number of pixels.
        let if_finer = took.mul_f32((SCALES[finer] / self.scale()).powi(2));
        self.step = match is_orbiting {
            false => 0,
            true if took > SLOWEST => (self.step + 1).min(SCALES.len() - 1),
            true if if_finer < SLOWEST => finer,
            true => self.step,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_orbit_settles_on_the_finest_picture_that_keeps_up() {
        for (full_ms, expected) in [(10, 1.0), (35, 1.0), (50, 0.75), (140, 0.5), (5000, 0.375)] {
            let (mut pace, now) = (Pace::default(), Instant::now());
            // A first frame may be slow for compiling.
            pace.note_change(now, Duration::from_secs(1), true);
            for frame in 0..8 {
                let took = Duration::from_millis(full_ms).mul_f32(pace.scale().powi(2));
                pace.note_change(now, took, true);
                assert!(frame < 2 || pace.scale() == expected, "{full_ms} ms");
            }
            assert!(pace.is_hurried(now + LULL / 2) && !pace.is_hurried(now + LULL));
        }
    }
}
