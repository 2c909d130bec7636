//! One Bézier patch of any degree, rational or not, and Newton's method for a ray against it.

use glam::{DMat4, DVec2, DVec3, DVec4};

use crate::geometry::patches::Patches;
use crate::tracer::ray::{Crossing, Ray};

pub struct Patch {
    /// Its number in its set.
    pub number: usize,
    pub degree: [usize; 2],
    /// The homogeneous control points in the world, with j running fastest.
    net: Vec<DVec4>,
    /// The same polynomial in powers of u − ½ and v − ½, which is quicker to evaluate.
    powers: Vec<DVec4>,
}

/// A rectangle of parameters.
#[derive(Clone, Copy)]
pub struct Domain {
    pub low: DVec2,
    pub high: DVec2,
}

impl Domain {
    pub const WHOLE: Self = Self { low: DVec2::ZERO, high: DVec2::ONE };

    pub fn halves(self, axis: usize) -> [Self; 2] {
        let (mut first, mut second) = (self, self);
        first.high[axis] = (self.low[axis] + self.high[axis]) / 2.0;
        second.low[axis] = first.high[axis];
        [first, second]
    }

    /// Larger on every side by this share of its size.
    #[inline]
    pub fn widened(self, share: f64) -> Self {
        let margin = share * (self.high - self.low);
        Self { low: self.low - margin, high: self.high + margin }
    }

    #[inline]
    pub fn contains(self, uv: DVec2) -> bool {
        self.low.x <= uv.x && uv.x <= self.high.x && self.low.y <= uv.y && uv.y <= self.high.y
    }
}

/// A point of a patch and the derivatives there.
#[derive(Clone, Copy)]
pub struct Tangents {
    pub point: DVec3,
    pub by_u: DVec3,
    pub by_v: DVec3,
}

impl Tangents {
    pub fn normal(&self) -> DVec3 {
        self.by_u.cross(self.by_v).normalize_or(DVec3::Z)
    }
}

impl Patch {
    /// Patch `number` of a set, moved by `matrix`.
    pub fn new(patches: &Patches, number: usize, matrix: DMat4) -> Self {
        let degree = patches.degree();
        let net: Vec<DVec4> =
            patches.net(number).points.into_iter().map(|point| matrix * point).collect();
        let mut powers = net.clone();
        for_each_curve(&mut powers, degree, |curve, _| to_powers(curve));
        Self { number, degree, net, powers }
    }

    /// The control points of the part over `domain`, by de Casteljau's algorithm.
    pub fn net_over(&self, domain: Domain) -> Vec<DVec4> {
        let mut net = self.net.clone();
        for_each_curve(&mut net, self.degree, |curve, axis| {
            let (from, to, last) = (domain.low[axis], domain.high[axis], curve.len() - 1);
            for level in 0..last {
                (level..last).rev().for_each(|i| curve[i + 1] = curve[i].lerp(curve[i + 1], to));
            }
            for level in 0..last {
                (0..last - level).for_each(|i| curve[i] = curve[i].lerp(curve[i + 1], from / to));
            }
        });
        net
    }

    #[inline]
    pub fn at(&self, uv: DVec2) -> Tangents {
        // Told the degree, the compiler unrolls the loops.
        let [value, by_u, by_v] = match self.degree {
            [3, 3] => horner(&self.powers[..16], 4, uv - 0.5),
            [2, 2] => horner(&self.powers[..9], 3, uv - 0.5),
            [_, m] => horner(&self.powers, m + 1, uv - 0.5),
        };
        let scale = 1.0 / value.w;
        let point = scale * value.truncate();
        let quotient_rule = |slope: DVec4| scale * (slope.truncate() - slope.w * point);
        Tangents { point, by_u: quotient_rule(by_u), by_v: quotient_rule(by_v) }
    }

    /// Like [`at`](Self::at), but a little inside the edge, which may have collapsed to a pole.
    pub fn tangents(&self, uv: DVec2) -> Tangents {
        self.at(uv.clamp(DVec2::splat(1e-4), DVec2::splat(1.0 - 1e-4)))
    }

    /// One step of Newton's method: where the ray meets the tangent plane at `uv`.
    #[inline]
    pub fn newton_step(&self, ray: &Ray, uv: DVec2) -> Crossing {
        let Tangents { point, by_u, by_v } = self.at(uv);
        let offset = point - ray.origin;
        let miss = offset.cross(ray.direction);
        // At a pole there is no tangent plane to meet, but a point that is on the ray needs none.
        if miss.length_squared() < 1e-20 * (by_u.length_squared() + by_v.length_squared()) {
            return Crossing { t: offset.dot(ray.direction), uv };
        }
        let normal = by_u.cross(by_v);
        let scale = 1.0 / normal.dot(ray.direction);
        let step = scale * DVec2::new(by_v.dot(miss), -by_u.dot(miss));
        Crossing { t: scale * normal.dot(offset), uv: uv + step }
    }

    /// Newton's method from `uv`. A step that leaves `domain` is clamped to it; the third gives up.
    pub fn solve(&self, ray: &Ray, mut uv: DVec2, domain: Domain) -> Option<Crossing> {
        let mut strays = 0;
        for _ in 0..16 {
            let next = self.newton_step(ray, uv);
            // Each step squares the error, so one of 10⁻⁴ is enough. At the patch's edge it is not:
            // there a tiny error turns a hit into a miss, the more so for a grazing ray.
            let is_at_edge = ((next.uv - 0.5).abs().max_element() - 0.5).abs() < 1e-3;
            let settled = if is_at_edge { 1e-7 } else { 1e-4 };
            if (next.uv - uv).length_squared() < settled * settled {
                return Some(next);
            }
            if !domain.contains(next.uv) {
                strays += 1;
                if strays == 3 || next.uv.is_nan() {
                    break;
                }
            }
            uv = next.uv.clamp(domain.low, domain.high);
        }
        None
    }
}

/// The polynomial and its two derivatives. Each row of `width` is a polynomial in `at.y`.
#[inline(always)]
fn horner(powers: &[DVec4], width: usize, at: DVec2) -> [DVec4; 3] {
    let [mut value, mut by_u, mut by_v] = [DVec4::ZERO; 3];
    for row in powers.rchunks_exact(width) {
        let (mut sum, mut slope) = (row[width - 1] * at.y + row[width - 2], row[width - 1]);
        for &coefficient in row[..width - 2].iter().rev() {
            (sum, slope) = (sum * at.y + coefficient, slope * at.y + sum);
        }
        (value, by_u, by_v) = (value * at.x + sum, by_u * at.x + value, by_v * at.x + slope);
    }
    [value, by_u, by_v]
}

/// Edits each curve of a net that runs along v (axis 1), and then each along u (axis 0).
fn for_each_curve(net: &mut [DVec4], [n, m]: [usize; 2], edit: impl Fn(&mut [DVec4], usize)) {
    net.chunks_exact_mut(m + 1).for_each(|row| edit(row, 1));
    let mut column = vec![DVec4::ZERO; n + 1];
    for j in 0..=m {
        (0..=n).for_each(|i| column[i] = net[i * (m + 1) + j]);
        edit(&mut column, 0);
        (0..=n).for_each(|i| net[i * (m + 1) + j] = column[i]);
    }
}

/// From control points to Taylor's coefficients about ½. The k-th is C(n, k) times the points
/// differenced k times and averaged n − k times.
fn to_powers(curve: &mut [DVec4]) {
    let (points, n, mut binomial) = (curve.to_vec(), curve.len() - 1, 1.0);
    let mut work = points.clone();
    for (k, coefficient) in curve.iter_mut().enumerate() {
        work.copy_from_slice(&points);
        for level in 0..n {
            for i in 0..n - level {
                work[i] =
                    if level < k { work[i + 1] - work[i] } else { work[i].midpoint(work[i + 1]) };
            }
        }
        *coefficient = binomial * work[0];
        binomial *= (n - k) as f64 / (k + 1) as f64;
    }
}
