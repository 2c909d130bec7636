//! What the pages share: their names, their inks and their captions.

use crate::foundations::shared;
use crate::lesson::choice;
use crate::lesson::sketch::{Color32, Rect, Sketch, ink};

choice! {
    pub enum Topic {
        Bases = "bases", Axis = "axis", Camera = "camera", Wide = "wide", Lens = "lens",
    }
}

/// For the first, second and third of any three vectors.
pub const INKS: [Color32; 3] = [ink::RED, ink::GREEN, ink::BLUE];

/// A frame round a picture, with a label in its corner.
pub fn caption(sketch: &Sketch, rect: Rect, text: impl ToString) {
    sketch.outline(rect, 1.0, ink::FAINT);
    shared::caption(sketch, rect, text);
}
