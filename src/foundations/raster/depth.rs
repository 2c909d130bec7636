//! Deciding what is in front: four kinds of depth buffer, and a buffer of spans.

use super::fixed::Format;
use super::vertex::Vertex;
use crate::lesson::choice;

choice! {
    pub enum Visibility {
        /// The projected z, which is linear on the screen.
        ProjectedZ = "projected-z",
        /// The distance, stepped as if it were linear on the screen. In perspective it is not.
        LinearZ = "linear-z",
        InverseZ = "inverse-z",
        /// 1/z with the frame's number in the high bits, so a new frame wins over all older ones.
        NoClear = "no-clear",
        Spans = "spans",
    }
}

/// Nothing is nearer than ¼, so q is at most 4. In 16.16 that takes 3 + 16 bits.
pub const DEPTH_BITS: u32 = 19;
pub const FRAMES_PER_CLEAR: u32 = 1 << (32 - DEPTH_BITS);

pub fn counted_key(frame: u32, q: f32) -> u32 {
    let depth = Format::F16_16.encode(q.into()).clamp(1, (1 << DEPTH_BITS) - 1);
    ((frame % FRAMES_PER_CLEAR) << DEPTH_BITS) + depth as u32
}

impl Visibility {
    /// What the buffer holds for a fragment. The greater key wins.
    pub fn key(self, fragment: &Vertex, q: f32, frame: u32) -> f64 {
        match self {
            Self::ProjectedZ => fragment.position.z.into(),
            Self::LinearZ => (-fragment.distance).into(),
            Self::InverseZ | Self::Spans => q.into(),
            Self::NoClear => counted_key(frame, q).into(),
        }
    }
}

/// A segment [from, to) of a row, over which q = `base` + `slope`·x.
#[derive(Clone, Copy)]
pub struct Segment {
    pub from: f32,
    pub to: f32,
    pub base: f64,
    pub slope: f64,
    pub owner: usize,
}

/// One row of the span buffer: what is visible so far, from left to right, with no overlaps.
#[derive(Clone, Default)]
pub struct SpanRow(pub Vec<Segment>);

impl SpanRow {
    pub fn insert(&mut self, new: Segment) {
        // All of the new segment to the left of this has been dealt with.
        let mut done = new.from;
        for old in std::mem::take(&mut self.0) {
            self.append(new, done, old.from.min(new.to));
            let (a, b) = (old.from.max(new.from), old.to.min(new.to));
            done = done.max(old.to);
            if a >= b {
                self.append(old, old.from, old.to);
                continue;
            }
            // How much nearer the new segment is than the old one.
            let lead = |x: f32| new.base - old.base + (new.slope - old.slope) * f64::from(x);
            let crossing = || (a + (b - a) * (lead(a) / (lead(a) - lead(b))) as f32).clamp(a, b);
            let (won_from, won_to) = match (lead(a) > 0.0, lead(b) > 0.0) {
                (false, false) => (b, b),
                (true, true) => (a, b),
                (true, false) => (a, crossing()),
                (false, true) => (crossing(), b),
            };
            self.append(old, old.from, won_from);
            self.append(new, won_from, won_to);
            self.append(old, won_to, old.to);
        }
        self.append(new, done, new.to);
    }

    /// Adds a part of a segment on the right, joining it to the last if it only carries that on.
    fn append(&mut self, segment: Segment, from: f32, to: f32) {
        match self.0.last_mut() {
            _ if from >= to => {}
            Some(last) if last.owner == segment.owner && last.to == from => last.to = to,
            _ => self.0.push(Segment { from, to, ..segment }),
        }
    }
}
