//! Where things lie on the page: two pictures side by side, over three columns of text.

use crate::foundations::diagram::{self, Column};
use crate::foundations::shared;
use crate::lesson::sketch::{Page, Rect, Sketch, ink, pos2};

const GAP: f32 = 10.0;
const TEXT_HEIGHT: f32 = 180.0;

pub struct Layout {
    pub page: Page,
    pub large: Rect,
    pub small: Rect,
}

impl Layout {
    pub fn new(page: Page) -> Self {
        let body = diagram::body(page);
        let pictures = body.with_max_y(body.bottom() - TEXT_HEIGHT);
        let (large, small) = pictures.split_left_right_at_fraction(0.6);
        Self { page, large, small: small.with_min_x(small.left() + GAP) }
    }

    /// The heading, and a frame and a caption for each picture. Draw them last, to lie on top.
    pub fn titles(&self, sketch: &Sketch, heading: &str, captions: [&str; 2]) {
        diagram::heading(sketch, heading);
        for (rect, caption) in [self.large, self.small].into_iter().zip(captions) {
            sketch.outline(rect, 1.0, ink::FAINT);
            shared::caption(sketch, rect, caption);
        }
    }

    pub fn columns<'a>(&self, sketch: &'a Sketch) -> [Column<'a>; 3] {
        let pitch = (self.small.right() - self.large.left() + GAP) / 3.0;
        let corner =
            |place: f32| pos2(self.large.left() + place * pitch, self.large.bottom() + 4.0);
        [0.0, 1.0, 2.0].map(|place| Column::new(sketch, corner(place)))
    }
}
