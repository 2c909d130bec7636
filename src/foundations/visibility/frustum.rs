//! Three ways to tell whether a bounding volume reaches into the frustum.
//!
//! All is in the camera's frame, with the eye at the origin looking along +z. OpenGL's z_eye is −z.

use glam::{DVec2, DVec3, DVec4};

use super::polygon::{Plane, Polygon};
use super::volume::{Cuboid, Volume, signs};
use crate::foundations::shared::box_edges;
use crate::lesson::choice;

#[derive(Clone, Copy)]
pub struct Frustum {
    /// The tangents of half the horizontal and vertical fields of view.
    pub tangents: DVec2,
    pub near: f64,
    pub far: f64,
}

choice! { pub enum Test { Offsets = "offsets", Edges = "edges", Axes = "axes" } }

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Containment {
    Outside,
    Straddling,
    Inside,
}

/// What showed [`Frustum::contact`] that a box is visible.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contact {
    BoxCorner,
    BoxEdge,
    FrustumCorner,
    FrustumEdge,
}

/// How far each plane must move, in units of its g, so that one point can stand for a volume.
pub struct Offsets {
    /// Outwards: if the point is outside one of these planes, the whole volume is outside.
    pub outer: [f64; 6],
    /// Inwards: if the point is inside all of these planes, the whole volume is inside.
    pub inner: [f64; 6],
}

/// An axis on which the projections of a box and the frustum do not overlap.
pub struct SeparatingAxis {
    /// Of the candidates, 0 to 2 are the box's axes, 3 to 7 the frustum's normals, and 8 to 25
    /// cross products of their edges.
    pub candidate: usize,
    pub axis: DVec3,
    /// The box's interval and the frustum's.
    pub intervals: [[f64; 2]; 2],
}

impl Frustum {
    /// Near, far, left, right, bottom and top: g(P) = plane · (P, 1) is positive outside.
    fn planes(&self) -> [DVec4; 6] {
        let DVec2 { x, y } = self.tangents;
        [
            DVec4::new(0.0, 0.0, -1.0, self.near),
            DVec4::new(0.0, 0.0, 1.0, -self.far),
            DVec4::new(-1.0, 0.0, -x, 0.0),
            DVec4::new(1.0, 0.0, -x, 0.0),
            DVec4::new(0.0, -1.0, -y, 0.0),
            DVec4::new(0.0, 1.0, -y, 0.0),
        ]
    }

    fn plane_values(&self, point: DVec3) -> [f64; 6] {
        self.planes().map(|plane| plane.dot(point.extend(1.0)))
    }

    pub fn corners(&self) -> [DVec3; 8] {
        let depth = |k: usize| if k < 4 { self.near } else { self.far };
        std::array::from_fn(|k| (signs(k).truncate() * self.tangents).extend(1.0) * depth(k))
    }

    /// Bit i is set if the point is outside plane i.
    pub fn outcode(&self, point: DVec3) -> u8 {
        (0..).zip(self.plane_values(point)).map(|(i, g)| u8::from(g > 0.0) << i).sum()
    }

    /// Comparing with the far face, and with a rectangle half its size, settles most points early.
    pub fn contains(&self, point: DVec3) -> bool {
        let (across, rim, half_way) =
            (point.truncate().abs(), self.tangents * self.far, self.far / 2.0);
        let beyond_half = across.cmpgt(rim / 2.0);
        if across.cmpgt(rim).any() || (beyond_half.all() && point.z < half_way) {
            return false;
        }
        let is_deep = (self.near.max(half_way)..=self.far).contains(&point.z);
        (is_deep && !beyond_half.any()) || self.outcode(point) == 0
    }

    /// Only [`Test::Offsets`] may call a volume that is outside straddling. A sphere has no edges
    /// or axes, so both exact tests measure its distance.
    ///
    /// The offsets test the point at the shares `reference` of the volume; see [`Volume::point`].
    pub fn classify(&self, volume: &Volume, test: Test, reference: DVec3) -> Containment {
        let is_visible = match (test, volume) {
            (Test::Offsets, _) => return self.by_offsets(volume, volume.point(reference)),
            (_, &Volume::Sphere { centre, radius }) => self.distance(centre) <= radius,
            (Test::Edges, Volume::Box(cuboid)) => self.contact(cuboid).is_some(),
            (Test::Axes, Volume::Box(cuboid)) => self.separating_axis(cuboid).is_none(),
        };
        // The offsets do tell inside from straddling exactly.
        if is_visible { self.by_offsets(volume, volume.centre()) } else { Containment::Outside }
    }

    /// The exact test by points and edges.
    pub fn contact(&self, cuboid: &Cuboid) -> Option<Contact> {
        let corners = cuboid.corners().map(|corner| (corner, self.outcode(corner)));
        if corners.iter().any(|&(_, code)| code == 0) {
            Some(Contact::BoxCorner)
        } else if corners.iter().fold(u8::MAX, |shared, (_, code)| shared & code) != 0 {
            None
        } else if box_edges(corners).any(|edge| self.is_crossed_by(edge)) {
            Some(Contact::BoxEdge)
        } else if cuboid.contains(self.corners()[0]) {
            Some(Contact::FrustumCorner)
        } else {
            // A wide slab, such as a floor, has all its corners and edges far outside.
            box_edges(self.corners()).any(|edge| cuboid.meets(edge)).then_some(Contact::FrustumEdge)
        }
    }

    fn is_crossed_by(&self, [(p, code_p), (q, code_q)]: [(DVec3, u8); 2]) -> bool {
        if code_p & code_q != 0 {
            return false;
        }
        let (crossed, at_p, at_q) = (code_p | code_q, self.plane_values(p), self.plane_values(q));
        let enters_at = |i: usize| {
            let point = p.lerp(q, at_p[i] / (at_p[i] - at_q[i]));
            self.outcode(point) & !(1 << i) == 0
        };
        // An edge between two opposite planes that is outside no other must pass through.
        [1 | 2, 4 | 8, 16 | 32].contains(&crossed)
            || (0..6).any(|i| crossed & (1 << i) != 0 && enters_at(i))
    }

    /// The exact test by separating axes: the first of the 26 that shows a gap.
    pub fn separating_axis(&self, cuboid: &Cuboid) -> Option<SeparatingAxis> {
        let solids = [cuboid.corners(), self.corners()];
        // The near corners, seen from the eye, are the directions of the four slanting edges.
        let directions = || [DVec3::X, DVec3::Y].into_iter().chain(solids[1].into_iter().take(4));
        let own = [0, 1, 2].map(|j| cuboid.axes.col(j));
        // The near plane is parallel to the far one.
        let normals = self.planes().into_iter().skip(1).map(DVec4::truncate);
        let products =
            own.into_iter().flat_map(|own| directions().map(move |edge| own.cross(edge)));
        own.into_iter().chain(normals).chain(products).enumerate().find_map(|(candidate, axis)| {
            // Parallel edges have no cross product.
            let axis = (axis.length_squared() > 1e-18).then(|| axis.normalize())?;
            let intervals @ [ours, theirs] = solids.map(|corners| interval(corners, axis));
            let are_apart = ours[1] < theirs[0] || theirs[1] < ours[0];
            are_apart.then_some(SeparatingAxis { candidate, axis, intervals })
        })
    }

    /// They depend on where `reference` is in the volume, and not on where the volume is.
    pub fn offsets(&self, volume: &Volume, reference: DVec3) -> Offsets {
        let gradients = self.planes().map(DVec4::truncate);
        Offsets {
            outer: gradients.map(|gradient| volume.rise(reference, -gradient)),
            inner: gradients.map(|gradient| volume.rise(reference, gradient)),
        }
    }

    /// The conservative test: one point against a grown frustum and a shrunk one.
    fn by_offsets(&self, volume: &Volume, reference: DVec3) -> Containment {
        let (g, Offsets { outer, inner }) =
            (self.plane_values(reference), self.offsets(volume, reference));
        if (0..6).any(|i| g[i] > outer[i]) {
            Containment::Outside
        } else if (0..6).all(|i| g[i] <= -inner[i]) {
            Containment::Inside
        } else {
            Containment::Straddling
        }
    }

    /// From a point outside, the nearest point of the frustum is on an edge or within a face.
    fn distance(&self, point: DVec3) -> f64 {
        if self.contains(point) {
            return 0.0;
        }
        let on_edges = box_edges(self.corners()).map(|[p, q]| {
            p.lerp(q, ((point - p).dot(q - p) / p.distance_squared(q)).clamp(0.0, 1.0))
        });
        let on_faces = (0..).zip(self.moved_planes([0.0; 6])).filter_map(|(i, plane)| {
            let foot = point - plane.distance(point) * plane.normal;
            (self.outcode(foot) & !(1 << i) == 0).then_some(foot)
        });
        on_edges.chain(on_faces).map(|near| near.distance(point)).fold(f64::MAX, f64::min)
    }

    fn moved_planes(&self, offsets: [f64; 6]) -> [Plane; 6] {
        let planes = self.planes();
        std::array::from_fn(|i| Plane::from_equation(planes[i] - offsets[i] * DVec4::W))
    }

    /// The faces of what the planes enclose once they are moved out. It need not have an apex.
    pub fn faces(&self, offsets: [f64; 6]) -> Vec<Polygon> {
        let planes = self.moved_planes(offsets);
        let face = |i: usize| {
            let others = (0..6).filter(|&j| j != i).map(|j| planes[j]);
            Polygon::square(planes[i], 1e3).behind(others)
        };
        (0..6).filter_map(face).collect()
    }
}

/// The least and the greatest of the corners' coordinates along an axis.
fn interval(corners: [DVec3; 8], axis: DVec3) -> [f64; 2] {
    let along = corners.into_iter().map(|corner| corner.dot(axis));
    along.fold([f64::MAX, f64::MIN], |[low, high], x| [low.min(x), high.max(x)])
}
