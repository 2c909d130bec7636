//! A guess at which way is up, since no format says.
//!
//! Pots, cups and vases are surfaces of revolution about their upright axis, so all their normals
//! pass through that axis. We look along x, y and z for a point that most normals aim at.

use glam::{DMat2, DVec2, DVec3, dvec2};

use super::patch::Patch;

pub struct Sample {
    position: DVec3,
    /// The normal, as long as the area that the sample stands for.
    pub area: DVec3,
}

/// Points spread over the surface, about 4096 in all, but from 2² to 12² on each patch.
pub fn samples(patches: &[Patch]) -> Vec<Sample> {
    let side = (4096 / patches.len()).isqrt().clamp(2, 12);
    let middle = |cell: usize| (cell as f64 + 0.5) / side as f64;
    let mut samples = Vec::with_capacity(patches.len() * side * side);
    for patch in patches {
        samples.extend((0..side * side).map(|cell| {
            let (position, normal) = patch.net.evaluate(middle(cell / side), middle(cell % side));
            Sample { position, area: normal / (side * side) as f64 }
        }));
    }
    samples
}

/// x or y if most of the surface revolves about it, and clearly more than about z. Otherwise z.
pub fn guess(samples: &[Sample]) -> usize {
    let [x, y, z] = [0, 1, 2].map(|axis| revolved_share(samples, axis));
    let (axis, share) = if x > y + 0.1 { (0, x) } else { (1, y) };
    if share > 0.5 && share > z + 0.1 { axis } else { 2 }
}

/// A sample as seen along an axis: a point and the line of its normal.
struct Line {
    point: DVec2,
    /// The unit vector at right angles to the line.
    across: DVec2,
    /// A face that looks along the axis fits any centre, so it has no weight.
    weight: f64,
}

impl Line {
    fn distance(&self, to: DVec2) -> f64 {
        self.across.dot(to - self.point).abs()
    }
}

/// How much of the surface, from 0 to 1, revolves about one line parallel to this axis.
fn revolved_share(samples: &[Sample], axis: usize) -> f64 {
    let flat = |vector: DVec3| dvec2(vector[(axis + 1) % 3], vector[(axis + 2) % 3]);
    let line = |sample: &Sample| {
        let (normal, weight) = (flat(sample.area), flat(sample.area).length());
        let line = Line { point: flat(sample.position), across: normal.perp() / weight, weight };
        (weight > 1e-6 * sample.area.length()).then_some(line)
    };
    let lines: Vec<Line> = samples.iter().filter_map(line).collect();

    // Iteratively reweighted least squares: in each round, lines that miss the centre count for
    // less, so that a handle and a spout do not pull it aside.
    let mut centre = DVec2::ZERO;
    for round in 0..12 {
        let reach = 3.0 * 0.6_f64.powi(round);
        let (mut matrix, mut target) = (DMat2::ZERO, DVec2::ZERO);
        for line @ &Line { point, across, weight } in &lines {
            let pull = across * weight / (1.0 + (line.distance(centre) / reach).powi(2));
            matrix += DMat2::from_cols(pull * across.x, pull * across.y);
            target += pull * across.dot(point);
        }
        if matrix.determinant() <= 1e-6 * (matrix.x_axis.x + matrix.y_axis.y).powi(2) {
            // The lines are parallel, or there are none.
            return 0.0;
        }
        centre = matrix.inverse() * target;
    }
    // 0.05 radians, or three degrees, allow for cubics that only come close to circles.
    let aims = |line: &&Line| line.distance(centre) < 0.05 * line.point.distance(centre);
    let total: f64 = lines.iter().map(|line| line.weight).sum();
    lines.iter().filter(aims).map(|line| line.weight).sum::<f64>() / total
}
