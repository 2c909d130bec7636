//! Patches cut into pieces so nearly flat that Newton's method cannot go wrong on them.
//!
//! A piece only says where to start. The hit is on the patch itself, so the cutting leaves no
//! facets and no cracks.

use std::sync::Arc;

use glam::{DMat3, DMat4, DVec2, DVec3};
use rayon::prelude::*;

use super::patch::{Domain, Patch};
use crate::geometry::patches::Patches;
use crate::tracer::ray::{Bounds, Crossing, Ray, Span};

/// How far a flat piece's tangents may differ from their mean, as a share of its length.
const MAX_BEND: f64 = 0.16;
/// The sine of how far its normals may lean from their mean.
const MAX_SPREAD: f64 = 0.25;
/// A crease never gets flat, so the halving has to end somewhere.
const MAX_HALVINGS: u32 = 16;
/// About this many pieces of an object are stored. Any still bent are halved as rays reach them.
const MAX_KEPT: usize = 1 << 18;
/// Neighbouring patches overlap by this much of their parameters, so no ray slips between them.
const SEAM: f64 = 1e-6;

#[derive(Clone)]
pub struct Piece {
    pub patch: Arc<Patch>,
    pub bounds: Bounds,
    domain: Domain,
    /// With `middle`, into coordinates where the piece is close to the square from −½ to ½.
    to_own: DMat3,
    middle: DVec3,
    /// A thin box around it in those coordinates.
    slab: Bounds,
    /// A ray whose cosine to the mean normal is less than this may cross the piece twice.
    grazing: f32,
    halvings: u8,
    /// The parameter to halve, unless the piece is flat.
    bent_along: Option<u8>,
}

/// The pieces of all the patches of an object.
pub fn pieces(sets: &[Patches], matrix: DMat4) -> Vec<Piece> {
    let numbered = |set| (0..Patches::count(set)).into_par_iter().map(move |number| (set, number));
    let patches = sets.par_iter().flat_map(numbered);
    let whole: Vec<Piece> = patches
        .flat_map_iter(|(set, number)| {
            bounded(&Arc::new(Patch::new(set, number, matrix)), Domain::WHOLE, 0)
        })
        .collect();
    let spare_halvings = (MAX_KEPT / whole.len().max(1)).max(1).ilog2();
    // A long piece that lies aslant would fill little of its box, however flat it is.
    let longest = Bounds::union(whole.iter().map(|piece| piece.bounds)).size().length() / 12.0;
    let cut = |piece: Piece| {
        let mut kept = Vec::new();
        piece.cut(spare_halvings, longest, &mut kept);
        kept
    };
    whole.into_par_iter().flat_map_iter(cut).collect()
}

/// Control points enclose their patch only if their weights have one sign. Halving brings that
/// about, except where the surface itself runs off to infinity.
fn bounded(patch: &Arc<Patch>, domain: Domain, halvings: u8) -> Vec<Piece> {
    let net = patch.net_over(domain);
    if net.iter().all(|point| point.w * net[0].w > 0.0) {
        return Piece::new(patch, domain, halvings).into_iter().collect();
    }
    let halves = domain.halves(usize::from(halvings % 2)).into_iter().filter(|_| halvings < 8);
    halves.flat_map(|half| bounded(patch, half, halvings + 1)).collect()
}

impl Piece {
    /// None if that part of the patch has no area.
    fn new(patch: &Arc<Patch>, domain: Domain, halvings: u8) -> Option<Self> {
        let net = Net {
            points: patch.net_over(domain).iter().map(|point| point.truncate() / point.w).collect(),
            degree: patch.degree,
        };
        let [n, m] = patch.degree;
        let [a, b, c, d] = [net.at(0, 0), net.at(n, 0), net.at(0, m), net.at(n, m)];
        let (along_u, along_v, middle) =
            ((b - a + d - c) / 2.0, (c - a + d - b) / 2.0, (a + b + c + d) / 4.0);
        let ([bend_u, length_u], [bend_v, length_v]) = (net.bend(0), net.bend(1));

        // The corners of a patch that closes on itself span no plane. Any axes will do for it.
        let area = along_u.cross(along_v);
        let spans_plane = area.length() > 1e-6 * length_u * length_v;
        let axes = if spans_plane {
            DMat3::from_cols(along_u, along_v, area.normalize())
        } else {
            DMat3::IDENTITY
        };
        let spread = net.spread(axes.z_axis, length_u * length_v)?;
        let to_own = axes.inverse();

        let bent_along = if bend_u.max(bend_v) > MAX_BEND {
            Some(u8::from(bend_v > bend_u))
        } else {
            (spread > MAX_SPREAD || !spans_plane).then_some(u8::from(length_v > length_u))
        };
        let slab = Bounds::around(net.points.iter().map(|&point| to_own * (point - middle)));
        let padding = DVec3::new(1e-5, 1e-5, 1e-7 * length_u.max(length_v));
        Some(Self {
            patch: patch.clone(),
            bounds: Bounds::around(net.points.iter().copied()),
            domain,
            to_own,
            middle,
            slab: Bounds { low: slab.low - padding, high: slab.high + padding },
            grazing: 1.5 * spread as f32,
            halvings,
            bent_along: bent_along.filter(|_| u32::from(halvings) < MAX_HALVINGS),
        })
    }

    fn halves(&self, axis: u8) -> impl Iterator<Item = Self> {
        let halves = self.domain.halves(axis.into()).into_iter();
        halves.filter_map(|half| Self::new(&self.patch, half, self.halvings + 1))
    }

    fn cut(self, spare_halvings: u32, longest: f64, kept: &mut Vec<Self>) {
        let too_long = || {
            let axes = self.to_own.inverse();
            let (u, v) = (axes.x_axis.length(), axes.y_axis.length());
            (u.max(v) > longest && u32::from(self.halvings) < MAX_HALVINGS)
                .then_some(u8::from(v > u))
        };
        match self.bent_along.or_else(too_long).filter(|_| spare_halvings > 0) {
            Some(axis) => {
                self.halves(axis).for_each(|half| half.cut(spare_halvings - 1, longest, kept))
            }
            None => kept.push(self),
        }
    }

    /// The first crossing of the piece. It may give one just beside it on the same patch instead.
    #[inline]
    pub fn intersect(&self, ray: &Ray, span: Span) -> Option<Crossing> {
        let (origin, direction) =
            (self.to_own * (ray.origin - self.middle), self.to_own * ray.direction);
        let inside = self.slab.clip(origin, direction.recip(), span)?;
        if let Some(axis) = self.bent_along {
            return self.intersect_halves(axis, ray, span);
        }

        let (Domain { low, high }, leeway) = (self.domain, self.domain.widened(0.75));
        let solve_from = |t: f64| {
            let on_square = (origin + t * direction).truncate();
            let share = on_square.clamp(DVec2::splat(-0.7), DVec2::splat(0.7)) + 0.5;
            self.patch.solve(ray, low + share * (high - low), leeway)
        };
        let counts = |found: &Crossing| {
            span.holds(found.t) && Domain::WHOLE.widened(SEAM).contains(found.uv)
        };
        let middle = (inside.near + inside.far) / 2.0;
        if direction.z.abs() > self.grazing.into()
            && let Some(only) = solve_from(middle)
        {
            return Some(only).filter(counts);
        }
        // Near an outline the ray goes in and comes out again. Newton's method finds the first
        // crossing from before both, the second from after both, and at an inflection a third.
        let margin = 0.15 * (inside.far - inside.near);
        let found =
            [inside.near - margin, middle, inside.far + margin].into_iter().filter_map(solve_from);
        found.filter(counts).min_by(|a, b| a.t.total_cmp(&b.t))
    }

    #[cold]
    fn intersect_halves(&self, axis: u8, ray: &Ray, span: Span) -> Option<Crossing> {
        self.halves(axis).fold(None, |nearest: Option<Crossing>, half| {
            half.intersect(ray, Span { far: nearest.map_or(span.far, |found| found.t), ..span })
                .or(nearest)
        })
    }
}

/// A piece's control points, divided by their weights.
struct Net {
    points: Vec<DVec3>,
    degree: [usize; 2],
}

impl Net {
    fn at(&self, i: usize, j: usize) -> DVec3 {
        self.points[i * (self.degree[1] + 1) + j]
    }

    /// How far the curves along one parameter are from evenly paced lines, and how long they are.
    fn bend(&self, axis: usize) -> [f64; 2] {
        let (steps, curves) = (self.degree[axis], self.degree[1 - axis]);
        let (mut deviation, mut length) = (0.0_f64, f64::MIN_POSITIVE);
        for curve in 0..=curves {
            let point = |k: usize| if axis == 0 { self.at(k, curve) } else { self.at(curve, k) };
            let chord = point(steps) - point(0);
            for k in 0..steps {
                let tangent = steps as f64 * (point(k + 1) - point(k));
                deviation = deviation.max(tangent.distance_squared(chord));
                length = length.max(tangent.length_squared());
            }
        }
        [(deviation / length).sqrt(), length.sqrt()]
    }

    /// The largest sine between `mean` and the normal at a corner of a cell of the net, or 1 if
    /// one faces the other way. A corner has no normal if it is a tiny share of `area`.
    fn spread(&self, mean: DVec3, area: f64) -> Option<f64> {
        let [n, m] = self.degree;
        let (least, mut least_cosine) = (1e-4 * area / (n * m) as f64, f64::INFINITY);
        for (i, j) in (0..n).flat_map(|i| (0..m).map(move |j| (i, j))) {
            let [a, b, c, d] =
                [self.at(i, j), self.at(i + 1, j), self.at(i, j + 1), self.at(i + 1, j + 1)];
            let corners = [(b - a, c - a), (b - a, d - b), (d - c, c - a), (d - c, d - b)];
            for (along_u, along_v) in corners {
                let normal = along_u.cross(along_v);
                let length = normal.length();
                if length > least {
                    least_cosine = least_cosine.min(normal.dot(mean) / length);
                }
            }
        }
        least_cosine.is_finite().then(|| (1.0 - least_cosine.clamp(0.0, 1.0).powi(2)).sqrt())
    }
}
