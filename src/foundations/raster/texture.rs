//! A chequered texture, four ways to filter it, and the map from a triangle's plane into it.

use glam::{IVec2, Vec2, Vec3};

use super::vertex::Vertex;
use crate::lesson::choice;

/// Texels along a side of the finest level.
pub const SIDE: usize = 64;

choice! {
    pub enum Filter { Bilinear = "bilinear", Nearest = "nearest", Area = "area", Mipmap = "mipmap" }
}

pub struct Chequer {
    /// Each is half as wide as the one before.
    pub levels: Vec<Vec<Vec3>>,
}

impl Chequer {
    pub fn new() -> Self {
        let colours = [Vec3::new(0.78, 0.74, 0.64), Vec3::new(0.09, 0.12, 0.2)];
        let texel = |index: usize| colours[(index % SIDE / 4 + index / SIDE / 4) % 2];
        Self::with_texels((0..SIDE * SIDE).map(texel).collect())
    }

    /// Builds the coarser levels, each texel the mean of four.
    pub fn with_texels(finest: Vec<Vec3>) -> Self {
        let mut levels = vec![finest];
        for level in 1..=SIDE.ilog2() as usize {
            let (side, finer) = (SIDE >> level, &levels[level - 1]);
            let mean = |index: usize| {
                let corner = 4 * side * (index / side) + 2 * (index % side);
                [0, 1, 2 * side, 2 * side + 1].iter().map(|k| finer[corner + k]).sum::<Vec3>() / 4.0
            };
            levels.push((0..side * side).map(mean).collect());
        }
        Self { levels }
    }

    /// `footprint` is how far (u, v) moves from one pixel to the next.
    pub fn sample(&self, filter: Filter, uv: Vec2, footprint: f32) -> Vec3 {
        // Texels lie at whole numbers, the first at u = 0 and the last at u = 1.
        let last = (SIDE - 1) as f32;
        let (at, side) = (uv.max(Vec2::ZERO).min(Vec2::ONE) * last, (footprint * last).max(1.0));
        match filter {
            Filter::Nearest => self.texel(0, at.round().as_ivec2()),
            Filter::Bilinear => self.mean(0, at, 1.0),
            Filter::Area => self.mean(0, at, side.min(last)),
            Filter::Mipmap => {
                let level = (side.log2().round() as usize).min(self.levels.len() - 1);
                self.mean(level, (at + 0.5) / (1 << level) as f32 - 0.5, 1.0)
            }
        }
    }

    fn texel(&self, level: usize, at: IVec2) -> Vec3 {
        let side = (SIDE >> level) as i32;
        let at = at.clamp(IVec2::ZERO, IVec2::splat(side - 1));
        self.levels[level][(at.y * side + at.x) as usize]
    }

    /// The mean over a square. With a side of one texel, that is bilinear interpolation.
    fn mean(&self, level: usize, centre: Vec2, side: f32) -> Vec3 {
        let overlaps = |middle: f32| {
            let (from, to) = (middle + 0.5 - side / 2.0, middle + 0.5 + side / 2.0);
            let share = move |k: i32| (to.min(k as f32 + 1.0) - from.max(k as f32)) / side;
            (from.floor() as i32..to.ceil() as i32).map(move |k| (k, share(k)))
        };
        let row = |y| overlaps(centre.x).map(move |(x, w)| w * self.texel(level, IVec2::new(x, y)));
        overlaps(centre.y).map(|(y, weight)| weight * row(y).sum::<Vec3>()).sum()
    }
}

/// The affine map that takes a triangle's corners in the world to their texture points.
pub struct PlaneMap {
    origin: Vertex,
    /// Two unit vectors in the plane, each with the change of (u, v) along it.
    axes: [(Vec3, Vec2); 2],
}

impl PlaneMap {
    /// The triangle must have an area.
    pub fn new([origin, second, third]: [Vertex; 3]) -> Self {
        let (b, c) = (second - origin, third - origin);
        let (x, length) = b.point().normalize_and_length();
        let y = b.point().cross(c.point()).normalize().cross(x);
        let along_x = b.uv / length;
        let along_y = (c.uv - x.dot(c.point()) * along_x) / y.dot(c.point());
        Self { origin, axes: [(x, along_x), (y, along_y)] }
    }

    pub fn uv(&self, point: Vec3) -> Vec2 {
        let offset = point - self.origin.point();
        self.origin.uv + self.axes.iter().map(|(axis, rate)| rate * axis.dot(offset)).sum::<Vec2>()
    }
}
