//! Tight bounds of a surface, found by subdivision. Those of its control points are too large.
//!
//! A patch with positive weights lies in the convex hull of its control points, and its corners lie
//! on it. So a convex measure's greatest value is between the corners' and the control points', and
//! halving the patch closes the gap.

use std::collections::VecDeque;

use glam::{DVec3, DVec4};

use super::numbers::{LARGEST, ParseError};
use super::patch::Patch;
use crate::geometry::bezier::Net;

/// A weight this much smaller than its patch's largest is as good as zero in single precision.
const LEAST_WEIGHT: f64 = 1e-6;

/// Checks by subdivision that a rational patch's weight comes near zero nowhere on it, and scales
/// the weights to be about +1. The surface stays the same.
pub fn normalise_weights(patch: &mut Patch) -> Result<(), ParseError> {
    if patch.dimension == 3 {
        return Ok(());
    }
    let error =
        |cause| Err(ParseError::new(patch.at, format!("the patch that starts here {cause}")));
    let net = &mut patch.net;
    let largest = net.points.iter().map(|point| point.w.abs()).fold(0.0, f64::max);
    let sign = net.points[0].w.signum();
    let is_clear = |point: &DVec4| sign * point.w > LEAST_WEIGHT * largest;
    let (mut pieces, mut cuts) = (vec![net.clone()], 0);
    while let Some(piece) = pieces.pop() {
        if piece.points.iter().all(is_clear) {
            continue;
        }
        cuts += 1;
        if !piece.corners().iter().all(is_clear) || cuts > 256 {
            return error("runs off to infinity: its weight vanishes or changes sign");
        }
        pieces.extend(halves(&piece, |point| point.w));
    }
    // A power of two changes no digit, so neighbouring patches still agree on their edge.
    let least = net.corners().iter().map(|point| point.w.abs()).fold(largest, f64::min);
    let scale = sign * (-(least.log2() + largest.log2()) / 2.0).round().exp2();
    net.points.iter_mut().for_each(|point| *point *= scale);
    if !net.points.iter().all(|point| point.abs().cmple(DVec4::splat(LARGEST)).all()) {
        return error("has weights too small for its coordinates");
    }
    Ok(())
}

/// The lowest and the highest corner of the surface's box.
pub fn bounds(patches: &[Patch]) -> [DVec3; 2] {
    let origin = patches[0].net.points[0].project();
    let corners = patches.iter().flat_map(|patch| patch.net.corners());
    let size = corners.map(|corner| corner.project().distance(origin)).fold(0.0, f64::max);
    [-1.0, 1.0].map(|sign| {
        let along = |axis: usize| sign * greatest(patches, 1e-8 * size, |p| sign * p[axis]);
        DVec3::from_array([0, 1, 2].map(along))
    })
}

/// The greatest distance of a surface of about this `size` from each axis.
pub fn radii(patches: &[Patch], size: f64) -> DVec3 {
    let about = |axis: usize| {
        let mask = DVec3::ONE - DVec3::AXES[axis];
        greatest(patches, 1e-5 * size, |p| (p * mask).length())
    };
    DVec3::from_array([0, 1, 2].map(about))
}

/// The greatest value of a convex measure on the surface.
fn greatest(patches: &[Patch], tolerance: f64, measure: impl Fn(DVec3) -> f64) -> f64 {
    let value = |point: DVec4| measure(point.project());
    let at_corners = |net: &Net| net.corners().map(value).into_iter().fold(f64::MIN, f64::max);
    let mut best = patches.iter().map(|patch| at_corners(&patch.net)).fold(f64::MIN, f64::max);
    // A limit on the cuts keeps the time in proportion to the model. Large pieces go first, so the
    // answer is close even where the limit is met.
    let points: usize = patches.iter().map(|patch| patch.net.points.len()).sum();
    let most_cuts = 32 + (1 << 18) / points;
    for patch in patches {
        let (mut pieces, mut cuts) = (VecDeque::from([patch.net.clone()]), 0);
        while let Some(piece) = pieces.pop_front() {
            best = best.max(at_corners(&piece));
            if cuts == most_cuts {
                continue;
            } else if piece.points.iter().any(|point| point.w <= 0.0) {
                pieces.extend(halves(&piece, |point| point.w));
            } else if piece.points.iter().any(|&point| value(point) > best + tolerance) {
                pieces.extend(halves(&piece, value));
            } else {
                continue;
            }
            cuts += 1;
        }
    }
    best
}

/// Cuts across the direction in which a quantity bends most.
fn halves(net: &Net, quantity: impl Fn(DVec4) -> f64) -> [Net; 2] {
    let [u, v] = [0, 1].map(|way| net.bends(way, &quantity).map(f64::abs).fold(0.0, f64::max));
    net.halves(usize::from(v > u))
}
