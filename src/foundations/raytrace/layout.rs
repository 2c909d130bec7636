//! Where the lesson's figures go on the page.

use glam::UVec2;

use crate::lesson::sketch::{Page, Rect, pos2, vec2};
use crate::lesson::{Action, Param, Settings, choice};

choice! { pub enum Topic { Overview = "overview", Picture = "picture", Tree = "tree" } }

pub static PAGE: Param<Topic> = Param::choice("page", Topic::Overview)
    .help("All the figures, or only the traced picture, or only the chosen pixel's rays")
    .keys(&[("P", Action::Cycle)]);

/// The x, y, width and height of the picture, the tree and the three tiles, in 1280 × 720 points.
const WIDE: [[u16; 4]; 5] = [
    [10, 10, 690, 460],
    [710, 10, 560, 460],
    [10, 480, 345, 230],
    [365, 480, 335, 230],
    [710, 480, 560, 230],
];
/// The same in 900 × 720.
const NARROW: [[u16; 4]; 5] = [
    [10, 10, 540, 360],
    [10, 380, 540, 330],
    [560, 10, 330, 220],
    [560, 240, 330, 230],
    [560, 480, 330, 230],
];

pub struct Layout {
    pub picture: Option<Rect>,
    pub tree: Option<Rect>,
    /// The heat map, the magnifier and the counters.
    pub tiles: Option<[Rect; 3]>,
    /// The picture's pixels on the screen. It keeps the overview's while it is not shown.
    pub traced_pixels: UVec2,
}

impl Layout {
    pub fn new(settings: &Settings, page: Page) -> Self {
        let (whole, overview) = (page.rect, Self::overview(page));
        match settings.chosen(&PAGE) {
            Topic::Overview => overview,
            Topic::Picture => {
                let height = whole.height().min(whole.width() / 1.5);
                let rect = Rect::from_center_size(whole.center(), vec2(1.5 * height, height));
                let traced_pixels = page.region(rect).size;
                Self { picture: Some(rect), tree: None, tiles: None, traced_pixels }
            }
            Topic::Tree => Self { picture: None, tree: Some(whole), tiles: None, ..overview },
        }
    }

    /// The tiles go below the two large figures on a wide page, and beside them on a narrow one.
    fn overview(page: Page) -> Self {
        let (width, figures) =
            if page.rect.width() >= 1279.0 { (1280.0, WIDE) } else { (900.0, NARROW) };
        let corner = (page.rect.center() - pos2(width / 2.0, 360.0)).floor();
        let [picture, tree, tiles @ ..] = figures.map(|figure| {
            let [x, y, width, height] = figure.map(f32::from);
            Rect::from_min_size(pos2(x, y) + corner, vec2(width, height))
        });
        let traced_pixels = page.region(picture).size;
        Self { picture: Some(picture), tree: Some(tree), tiles: Some(tiles), traced_pixels }
    }
}
