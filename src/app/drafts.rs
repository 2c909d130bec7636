//! Whether a moving picture needs drafts, from how long full frames have taken.

use std::time::Duration;

use crate::lesson::{Settings, Start};

/// With the panel and the copy to the screen, a longer frame would make fewer than 30 a second.
const SLOWEST: Duration = Duration::from_millis(25);

/// For one lesson.
#[derive(Default)]
pub struct FrameTimes {
    is_slow: bool,
    was_last_slow: bool,
}

impl FrameTimes {
    /// Takes note of a frame at full quality. It takes two in a row to change the verdict, since
    /// one may have compiled a shader or skipped a pass.
    pub fn note(&mut self, took: Duration) {
        let is_slow = took > SLOWEST;
        if std::mem::replace(&mut self.was_last_slow, is_slow) == is_slow {
            self.is_slow = is_slow;
        }
    }

    /// A software renderer's values are for a machine that is known to be slow.
    pub fn call_for_drafts(&self, settings: &Settings) -> bool {
        self.is_slow || settings.start == Start::Opening
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::settings;

    #[test]
    fn two_slow_frames_in_a_row_turn_drafts_on_and_two_quick_ones_off() {
        let (mut times, card) = (FrameTimes::default(), settings("--quality card"));
        let verdicts = [900, 5, 5, 40, 40, 5, 40, 5, 5].map(|ms| {
            times.note(Duration::from_millis(ms));
            u8::from(times.call_for_drafts(&card))
        });
        assert_eq!(verdicts, [0, 0, 0, 0, 1, 1, 1, 1, 0]);
        assert!(times.call_for_drafts(&settings("--quality software")));
    }
}
