//! Form factors by three methods: the hemicube, Nusselt's analogy and direct integration.
//!
//! Each gives a whole row: the shares of the light leaving one point that land on every patch.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3, dvec2};

use super::cube::Hemicube;
use super::scene::{Element, Face, Scene, TangentFrame, centres};
use crate::lesson::choice;

/// Its multiples, less their whole parts, spread evenly from 0 to 1 however many are taken.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// The patches j whose form factor is not zero, each with that factor.
pub type Row = Vec<(u32, f32)>;

pub fn sparse(row: &[f64]) -> Row {
    (0..).zip(row).filter(|&(_, &f)| f > 0.0).map(|(j, &f)| (j, f as f32)).collect()
}

choice! { pub enum Method { Hemicube = "hemicube", Nusselt = "nusselt", Direct = "direct" } }

/// How rows are to be found.
pub struct Estimator {
    pub method: Method,
    /// Its resolution N also sets how finely the other two methods sample.
    pub cube: Hemicube,
    /// An element's row is the mean over `parts` × `parts` points.
    pub parts: u32,
    /// Whether each point's axes get a turn of their own, which breaks bands up into noise.
    pub turns: bool,
    /// A face to be measured apart, and with how many shadow rays.
    pub lamp: Option<(usize, u32)>,
}

impl Estimator {
    /// None if the element is wholly covered.
    pub fn row(&self, scene: &Scene, element: Element) -> Option<Row> {
        let points = element.open_points(scene, self.parts);
        let mut mean = vec![0.0; scene.patches.len()];
        for &point in &points {
            let row = self.row_from(scene, &self.site(point, scene.faces[element.face].normal));
            mean.iter_mut().zip(row).for_each(|(mean, f)| *mean += f / points.len() as f64);
        }
        (!points.is_empty()).then(|| sparse(&mean))
    }

    fn site(&self, point: DVec3, normal: DVec3) -> TangentFrame {
        // The turn looks random but depends only on the place, so every run gives the same rows.
        let turn = 1e4 * point.dot(DVec3::new(129.898, 782.33, 377.19)).sin();
        TangentFrame::new(point, normal, if self.turns { turn } else { 0.0 })
    }

    fn row_from(&self, scene: &Scene, site: &TangentFrame) -> Vec<f64> {
        let n = self.cube.side as u32 / 2;
        let mut row = match self.method {
            Method::Hemicube => self.cube.row(scene, site),
            Method::Nusselt => through_disc(scene, site, n * n),
            Method::Direct => integrated(scene, site, n.div_ceil(32)),
        };
        if let Some((face, rays)) = self.lamp {
            correct_lamp(&mut row, scene, site, &scene.faces[face], rays);
        }
        row
    }
}

/// cos φi · cos φj / (π r²), for two points that nothing stands between.
fn kernel(site: &TangentFrame, point: DVec3, normal: DVec3) -> f64 {
    let line = point - site.point;
    let cosines = site.normal.dot(line).max(0.0) * (-normal.dot(line)).max(0.0);
    if cosines > 1e-12 { cosines / (PI * line.length_squared().powi(2)) } else { 0.0 }
}

/// Direct integration: the kernel summed over the parts of each patch, with a shadow ray to each.
pub fn integrated(scene: &Scene, site: &TangentFrame, parts: u32) -> Vec<f64> {
    let factor = |patch: &Element| {
        let term = |uv| {
            let point = patch.point(scene, uv);
            let kernel = kernel(site, point, scene.faces[patch.face].normal);
            if kernel > 0.0 && scene.is_clear(site.point, point) { kernel } else { 0.0 }
        };
        centres(parts).map(term).sum::<f64>() * patch.area(scene) / f64::from(parts * parts)
    };
    let row: Vec<f64> = scene.patches.iter().map(factor).collect();
    // Where patches touch, r is tiny and a term can be any size. No row may exceed 1, or the
    // sweeps could diverge.
    let excess = row.iter().sum::<f64>().max(1.0);
    row.into_iter().map(|f| f / excess).collect()
}

/// The direction to the point of the unit hemisphere that lies over a point of its base.
pub fn over_disc(site: &TangentFrame, at: DVec2) -> DVec3 {
    site.direction(at.extend((1.0 - at.length_squared()).max(0.0).sqrt()))
}

/// Nusselt's analogy: a patch's factor is the share of the disc over which that patch is seen.
pub fn through_disc(scene: &Scene, site: &TangentFrame, rays: u32) -> Vec<f64> {
    let mut row = vec![0.0; scene.patches.len()];
    for spread in lattice(rays) {
        let at = spread.x.sqrt() * DVec2::from_angle(TAU * spread.y);
        if let Some(patch) = scene.patch_seen(site.point, over_disc(site, at)) {
            row[patch] += 1.0 / f64::from(rays);
        }
    }
    row
}

/// Nusselt's analogy in closed form, for a polygon that nothing hides.
pub fn to_polygon(site: &TangentFrame, corners: &[DVec3]) -> f64 {
    let next = |k: usize, points: &[DVec3]| points[(k + 1) % points.len()];
    let mut above = Vec::new();
    for (k, &corner) in corners.iter().enumerate() {
        let (a, b) = (corner - site.point, next(k, corners) - site.point);
        let (from, to) = (site.normal.dot(a), site.normal.dot(b));
        above.extend((from > 0.0).then_some(a));
        above.extend(((from > 0.0) != (to > 0.0)).then(|| a.lerp(b, from / (from - to))));
    }
    let sector = |k: usize| {
        let (a, b) = (above[k], next(k, &above));
        let (axis, sine) = (a.cross(b).normalize_or_zero(), a.cross(b).length());
        sine.atan2(a.dot(b)) * site.normal.dot(axis)
    };
    (0..above.len()).map(sector).sum::<f64>().abs() / TAU
}

/// Points spread evenly over the unit square, no two in the same row or column.
fn lattice(count: u32) -> impl Iterator<Item = DVec2> {
    let middles = (0..count).map(|k| f64::from(k) + 0.5);
    middles.map(move |k| dvec2(k / f64::from(count), (k * GOLDEN).fract()))
}

/// A lamp is small and very bright, so one hemicube cell more or less makes a blotch. This
/// replaces the method's value by the closed form times the share of the lamp that is in view.
fn correct_lamp(row: &mut [f64], scene: &Scene, site: &TangentFrame, lamp: &Face, rays: u32) {
    let (mut seen, mut whole) = (0.0, 0.0);
    for point in lattice(rays).map(|uv| lamp.at(uv)) {
        let kernel = kernel(site, point, lamp.normal);
        whole += kernel;
        if kernel > 0.0 && scene.is_clear(site.point, point) {
            seen += kernel;
        }
    }
    let exact = if seen > 0.0 { to_polygon(site, &lamp.corners()) * seen / whole } else { 0.0 };
    // The other patches share what is left, so that the row still sums to 1 at most.
    let rest = (1.0 - row[lamp.patches()].iter().sum::<f64>()).max(f64::EPSILON);
    row.iter_mut().for_each(|f| *f *= (1.0 - exact) / rest);
    row[lamp.patches()].fill(exact / lamp.patches().len() as f64);
}
