//! Antialiasing: where in a pixel to send rays, and how to weigh what they bring back.

use glam::{DVec2, UVec2, Vec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sampling {
    /// The middles of `side` × `side` cells.
    Regular { side: u32 },
    /// A random point of each cell, which trades false patterns for noise.
    Jittered { side: u32 },
    /// The corners, and those of each quarter while they differ, at most `limit` times over.
    Adaptive { threshold: f32, limit: u32 },
    /// The N-rooks pattern of multisampling: one sample in each of `count` rows and columns.
    Rooks { count: u32 },
}

impl Sampling {
    /// A pixel's colour. `sample` gives the colour at a point of the picture.
    #[inline]
    pub fn pixel(self, pixel: UVec2, mut sample: impl FnMut(DVec2) -> Vec3) -> Vec3 {
        let corner = pixel.as_dvec2();
        let count = match self {
            Self::Regular { side } | Self::Jittered { side } => side * side,
            Self::Rooks { count } => count,
            Self::Adaptive { threshold, limit } => {
                return Adaptive { sample, threshold, known: Vec::new() }
                    .square(corner, 1.0, limit);
            }
        };
        let offset = |k: u32| {
            let in_cell = |side: u32, at: DVec2| {
                (UVec2::new(k % side, k / side).as_dvec2() + at) / f64::from(side)
            };
            match self {
                Self::Regular { side } => in_cell(side, DVec2::splat(0.5)),
                Self::Jittered { side } => in_cell(side, jitter(pixel, k)),
                _ => rook(k, count),
            }
        };
        (0..count).map(|k| sample(corner + offset(k))).sum::<Vec3>() / count as f32
    }
}

/// For 2, 4 and 8 samples, the pattern that is standard on graphics cards.
#[inline]
fn rook(row: u32, count: u32) -> DVec2 {
    let columns: &[u32] = match count {
        2 => &[0, 1],
        4 => &[1, 3, 0, 2],
        8 => &[7, 2, 4, 0, 6, 3, 1, 5],
        1 => &[0],
        _ => &[],
    };
    let middle = |k: u32| (f64::from(k) + 0.5) / f64::from(count);
    // Other counts step along by the golden ratio, which spreads any number of points evenly.
    let golden = || (0.5 + 0.618_033_988_75 * f64::from(row)).fract();
    DVec2::new(columns.get(row as usize).map_or_else(golden, |&column| middle(column)), middle(row))
}

/// A point of the unit square. It is a hash, so it does not depend on the threads' timing.
fn jitter(pixel: UVec2, k: u32) -> DVec2 {
    let seed = u64::from(pixel.x) << 40 | u64::from(pixel.y) << 16 | u64::from(k);
    let stir =
        |bits: u64, _| (bits ^ bits >> 31).wrapping_mul(0xd6e8_feb8_6659_fd93).wrapping_add(1);
    let bits = (0..4).fold(seed, stir);
    DVec2::new((bits >> 40) as f64, (bits >> 16 & 0xff_ffff) as f64) / f64::from(1 << 24)
}

struct Adaptive<F> {
    sample: F,
    threshold: f32,
    /// Neighbouring squares share their corners.
    known: Vec<(DVec2, Vec3)>,
}

impl<F: FnMut(DVec2) -> Vec3> Adaptive<F> {
    fn square(&mut self, corner: DVec2, side: f64, limit: u32) -> Vec3 {
        const CORNERS: [DVec2; 4] = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE];
        let mut colours @ [a, b, c, d] = CORNERS.map(|step| self.at(corner + side * step));
        let difference = (a.max(b).max(c).max(d) - a.min(b).min(c).min(d)).max_element();
        if limit > 0 && difference >= self.threshold {
            colours =
                CORNERS.map(|step| self.square(corner + side / 2.0 * step, side / 2.0, limit - 1));
        }
        colours.iter().sum::<Vec3>() / 4.0
    }

    fn at(&mut self, point: DVec2) -> Vec3 {
        let known = self.known.iter().find(|(known, _)| *known == point).map(|&(_, colour)| colour);
        known.unwrap_or_else(|| {
            let colour = (self.sample)(point);
            self.known.push((point, colour));
            colour
        })
    }
}
