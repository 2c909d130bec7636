//! Patches: connected sets of triangles that face about the same way, each laid flat in a
//! rectangle of texels. Nothing here uses OpenGL.

use std::collections::{BTreeMap, HashMap};

use glam::{UVec2, Vec2, Vec3};

use crate::chapters::ch26_lamps::room::geometry::{Mesh, Vertex};

/// Corners are welded if they round to the same multiple of 1 / `WELD`.
const WELD: f32 = 1e4;

/// What the solver is given: a piece of surface whose front looks out of the solid.
#[doc(alias = "EnterTriangles")]
pub struct InputFace<'a> {
    pub mesh: &'a Mesh,
    pub is_curved: bool,
    /// Only faces of one object can share a patch.
    pub object: u32,
    /// Its place in `MatBlock`.
    pub material: u32,
    /// The side of an element, the book's `eld`.
    pub element_size: f32,
    /// Whether hemicubes see it. If not, it receives light but neither stops nor returns any.
    pub is_seen: bool,
    /// Keeps it whole, though its normals are of several classes. It must not overlap when flat.
    pub is_one_patch: bool,
}

#[doc(alias = "TriangDesc")]
pub struct Triangle {
    pub face: usize,
    pub corners: [Vertex; 3],
}

impl Triangle {
    /// The normal, as long as twice the area.
    pub fn cross(&self) -> Vec3 {
        let [a, b, c] = self.corners.map(|corner| corner.position);
        (b - a).cross(c - a)
    }
}

#[doc(alias = "TriangPatch")]
pub struct Patch {
    pub triangles: Vec<Triangle>,
    /// Each triangle's corners in texels, from zero to `extent`.
    pub flat: Vec<[Vec2; 3]>,
    pub extent: UVec2,
    pub class: u32,
}

/// Which of +x, −x, +y, −y, +z and −z is nearest.
fn class_of(normal: Vec3) -> u32 {
    let axis = normal.abs().max_position();
    2 * axis as u32 + u32::from(normal[axis] < 0.0)
}

/// The patches of all the faces, in order of object.
#[doc(alias = "EndEnteringObjTriangles")]
pub fn patches(faces: &[InputFace]) -> Vec<Patch> {
    let mut triangles = Vec::new();
    for (face, InputFace { mesh, .. }) in faces.iter().enumerate() {
        let corners = mesh.triangles.iter().map(|t| t.map(|i| mesh.vertices[i as usize]));
        triangles.extend(corners.map(|corners| Triangle { face, corners }));
    }
    triangles.retain(|triangle| triangle.cross().length() > 1e-9);

    // Triangles are joined if they have a key in common: object, class and corner, or else face.
    let mut sets = UnionFind::new(triangles.len());
    let mut first_at = HashMap::new();
    for (index, triangle) in triangles.iter().enumerate() {
        let face = &faces[triangle.face];
        for corner in triangle.corners {
            let place = (WELD * corner.position).round().as_ivec3();
            let joint = (!face.is_one_patch).then(|| (class_of(triangle.cross()), place));
            let key = (face.object, face.is_one_patch.then_some(triangle.face), joint);
            sets.unite(index, *first_at.entry(key).or_insert(index));
        }
    }

    let mut components = BTreeMap::<_, Vec<Triangle>>::new();
    for (index, triangle) in triangles.into_iter().enumerate() {
        let key = (faces[triangle.face].object, sets.find(index));
        components.entry(key).or_default().push(triangle);
    }
    let laid_flat =
        |triangles: Vec<Triangle>| flatten(faces[triangles[0].face].element_size, triangles);
    components.into_values().map(laid_flat).collect()
}

/// Disjoint sets, with union by rank and path compression.
struct UnionFind {
    parents: Vec<usize>,
    ranks: Vec<u8>,
}

impl UnionFind {
    fn new(count: usize) -> Self {
        Self { parents: (0..count).collect(), ranks: vec![0; count] }
    }

    fn find(&mut self, member: usize) -> usize {
        if self.parents[member] != member {
            self.parents[member] = self.find(self.parents[member]);
        }
        self.parents[member]
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            let (low, high) = if self.ranks[a] < self.ranks[b] { (a, b) } else { (b, a) };
            self.parents[low] = high;
            self.ranks[high] = self.ranks[high].max(self.ranks[low] + 1);
        }
    }
}

/// Projects along the mean normal, and stretches the tightest rectangle to whole texels.
fn flatten(element_size: f32, triangles: Vec<Triangle>) -> Patch {
    let normal = triangles.iter().map(Triangle::cross).sum::<Vec3>().normalize_or(Vec3::Z);
    let (u, v) = normal.any_orthonormal_pair();
    let project = |corner: Vertex| Vec2::new(corner.position.dot(u), corner.position.dot(v));
    let mut flat: Vec<_> = triangles.iter().map(|triangle| triangle.corners.map(project)).collect();

    // The tightest rectangle has a side along an edge of the hull.
    let hull = convex_hull(flat.as_flattened().to_vec());
    let along_edge = |i: usize| {
        let edge = (hull[(i + 1) % hull.len()] - hull[i]).normalize_or(Vec2::X);
        let turn = Vec2::new(edge.x, -edge.y);
        let turned = hull.iter().map(|&point| turn.rotate(point));
        let low = turned.clone().fold(Vec2::MAX, Vec2::min);
        (turn, low, turned.fold(Vec2::MIN, Vec2::max) - low)
    };
    let (turn, low, size) = (0..hull.len())
        .map(along_edge)
        .min_by(|a, b| a.2.element_product().total_cmp(&b.2.element_product()))
        .unwrap_or((Vec2::X, Vec2::ZERO, Vec2::ONE));

    let extent = (size / element_size).round().max(Vec2::ONE);
    for point in flat.as_flattened_mut() {
        *point = (turn.rotate(*point) - low) / size.max(Vec2::splat(1e-9)) * extent;
    }
    Patch { triangles, flat, extent: extent.as_uvec2(), class: class_of(normal) }
}

/// Graham's scan over points sorted by x: along the bottom, and back along the top.
fn convex_hull(mut points: Vec<Vec2>) -> Vec<Vec2> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull = Vec::new();
    for _half in 0..2 {
        let mut chain: Vec<Vec2> = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        hull.extend(chain);
        points.reverse();
    }
    hull
}

/// The side nearest to `wanted` that cuts `extent` texels into cells with the last over ¾ as wide.
#[doc(alias = "FindMacroElSize")]
pub fn macroelement_side(extent: u32, wanted: u32) -> u32 {
    let suits = |side: &u32| extent.is_multiple_of(*side) || 4 * (extent % side) > 3 * side;
    let mut nearest_first = (0..wanted).flat_map(|step| [wanted - step, wanted + step]);
    if extent <= wanted { extent } else { nearest_first.find(suits).unwrap_or(1) }
}
