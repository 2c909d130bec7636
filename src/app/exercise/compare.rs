//! Holding an answer's picture against the goal, and putting the difference into words.

use glam::{DVec2, DVec3, UVec2};
use image::{Rgb, RgbImage, imageops};

/// Both pictures come from one driver, so this need only cover rounding.
#[derive(Clone, Copy)]
pub struct Tolerance {
    /// A pixel is wrong if a channel is off by more than so many levels of 255.
    pub levels: u8,
    /// Rounding can move an edge across a pixel's centre, so this share of them may be wrong.
    pub share: f64,
}

impl Tolerance {
    pub fn allowance(self, picture: &RgbImage) -> usize {
        (self.share * f64::from(picture.width() * picture.height())) as usize
    }

    pub fn wrong_pixels(self, a: &RgbImage, b: &RgbImage) -> Vec<UVec2> {
        let pairs = a.enumerate_pixels().zip(b.pixels());
        pairs
            .filter(|((.., a), b)| gap(a, b) > self.levels)
            .map(|((x, y, _), _)| UVec2::new(x, y))
            .collect()
    }

    pub fn accepts(self, a: &RgbImage, b: &RgbImage) -> bool {
        self.wrong_pixels(a, b).len() <= self.allowance(a)
    }

    /// How the picture differs from the goal, in a sentence or two.
    pub fn describe(self, yours: &RgbImage, goal: &RgbImage) -> String {
        let wrong = self.wrong_pixels(yours, goal);
        if yours.pixels().all(|pixel| *pixel == yours[(0, 0)]) {
            return "The whole picture is one colour.".to_owned();
        }
        // Only a part of the picture may be the answer's own, so turn the part that is wrong.
        let low = wrong.iter().fold(UVec2::MAX, |low, &pixel| low.min(pixel));
        let size =
            wrong.iter().fold(UVec2::ZERO, |high, &pixel| high.max(pixel + 1)).saturating_sub(low);
        let [part, goal_part] =
            [yours, goal].map(|it| imageops::crop_imm(it, low.x, low.y, size.x, size.y).to_image());
        for (turned, words) in [
            (imageops::flip_vertical(&part), "It is upside down."),
            (imageops::flip_horizontal(&part), "Left and right are swapped."),
        ] {
            if 8 * self.wrong_pixels(&turned, &goal_part).len() < wrong.len() {
                return words.to_owned();
            }
        }
        let percent = 100.0 * wrong.len() as f64 / f64::from(yours.width() * yours.height());
        let place = place(&wrong, yours.dimensions().into());
        let how = match 10 * wrong.iter().filter(|&&at| is_moved_edge(at, yours, goal)).count()
            > 8 * wrong.len()
        {
            true => {
                "They lie along edges, so something is slightly out of place, or of the wrong size."
                    .to_owned()
            }
            false => tendency(&wrong, yours, goal),
        };
        format!(
            "{percent:.digits$}% of the pixels differ, {place}. {how}",
            digits = usize::from(percent < 10.0)
        )
    }
}

fn gap(a: &Rgb<u8>, b: &Rgb<u8>) -> u8 {
    (0..3).map(|channel| a[channel].abs_diff(b[channel])).fold(0, u8::max)
}

/// Whether a pixel is far from the goal's colour, but near that of the goal's next pixel.
fn is_moved_edge(at: UVec2, yours: &RgbImage, goal: &RgbImage) -> bool {
    let gap_to =
        |[x, y]: [u32; 2]| goal.get_pixel_checked(x, y).map(|it| gap(&yours[(at.x, at.y)], it));
    let around = |middle: u32| middle.saturating_sub(1)..=middle + 1;
    let nearest = around(at.x).flat_map(|x| around(at.y).filter_map(move |y| gap_to([x, y]))).min();
    gap_to(at.into()).zip(nearest).is_some_and(|(here, nearest)| here > 16 && nearest < here / 4)
}

fn place(wrong: &[UVec2], size: UVec2) -> &'static str {
    let shares = || wrong.iter().map(|pixel| (pixel.as_dvec2() + 0.5) / size.as_dvec2());
    let middle = shares().sum::<DVec2>() / wrong.len() as f64;
    let spread = shares().map(|share| share.distance(middle)).sum::<f64>() / wrong.len() as f64;
    if spread > 0.25 {
        return "all over the picture";
    }
    let third = |share: f64| usize::from(share > 0.38) + usize::from(share > 0.62);
    [
        ["at the top left", "at the top", "at the top right"],
        ["on the left", "in the middle", "on the right"],
        ["at the bottom left", "at the bottom", "at the bottom right"],
    ][third(middle.y)][third(middle.x)]
}

fn tendency(wrong: &[UVec2], yours: &RgbImage, goal: &RgbImage) -> String {
    let colour =
        |picture: &RgbImage, at: &UVec2| DVec3::from(picture[(at.x, at.y)].0.map(f64::from));
    let errors = || wrong.iter().map(|at| colour(yours, at) - colour(goal, at));
    let mean = errors().sum::<DVec3>() / wrong.len() as f64;
    let size = errors().map(DVec3::abs).sum::<DVec3>() / wrong.len() as f64;
    let (most, levels) = (size.max_position(), size.max_element());
    let is_one_channel = size.element_sum() < 1.15 * levels;
    let is_one_way = mean.element_sum().abs() > 0.8 * size.element_sum();
    let how = match (is_one_way, is_one_channel, mean[most] > 0.0) {
        _ if wrong.iter().all(|at| colour(yours, at) == DVec3::ZERO) => {
            return "There yours is black.".to_owned();
        }
        (true, true, is_more) => format!(
            "has too {} {}",
            if is_more { "much" } else { "little" },
            ["red", "green", "blue"][most]
        ),
        (true, false, true) => "is too bright".to_owned(),
        (true, false, false) => "is too dark".to_owned(),
        (false, ..) if mean.abs().element_sum() > 0.8 * size.element_sum() => {
            "has the wrong hue".to_owned()
        }
        (false, ..) => "is partly too bright and partly too dark".to_owned(),
    };
    format!("There yours {how}, by about {levels:.0} levels of 255.")
}

/// The goal in dim grey, with red where yours is too bright and blue where it is too dark.
pub fn difference(yours: &RgbImage, goal: &RgbImage) -> RgbImage {
    RgbImage::from_fn(goal.width(), goal.height(), |x, y| {
        let (a, b) = (yours[(x, y)], goal[(x, y)]);
        let sum = |pixel: Rgb<u8>| pixel.0.map(u16::from).iter().sum::<u16>();
        let strength = gap(&a, &b).saturating_mul(4).saturating_add(110);
        match gap(&a, &b) {
            0..=3 => Rgb([(sum(b) / 12) as u8; 3]),
            _ if sum(a) > sum(b) => Rgb([strength, strength / 4, strength / 6]),
            _ => Rgb([strength / 6, strength / 2, strength]),
        }
    })
}
