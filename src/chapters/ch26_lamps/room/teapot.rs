//! The teapot, or the user's model, cut into triangles on the CPU and stood on the table.

use glam::{Mat3, Mat4, Vec3};

use super::builder::Builder;
use super::geometry::{Mesh, Vertex};
use super::materials::MaterialId;
use super::{Arrangement, Object, Role};
use crate::geometry::bezier::Net;

/// The model is made as large as fits this height, and this distance from its upright axis.
const HEIGHT: f32 = 0.3;
const REACH: f32 = 0.26;

/// A model with more patches than the teapot's 32 gets fewer steps on each, down to one. Of more
/// than `MAX_PATCHES`, only every second, third and so on is drawn.
const TEAPOT_PATCHES: u32 = 32;
const MAX_PATCHES: usize = 16_384;

/// One face for each patch, with the patch's parameters as texture coordinates.
pub fn object(arrangement: &Arrangement, foot: Vec3) -> Object {
    let sets = arrangement.patches.iter();
    let patches: Vec<_> = sets.flat_map(|set| (0..set.count()).map(move |k| (set, k))).collect();
    let cells = TEAPOT_PATCHES * arrangement.level.pow(2) / patches.len().max(1) as u32;
    let steps = cells.isqrt().clamp(1, 4 * arrangement.level);
    let chosen = patches.iter().step_by(patches.len().div_ceil(MAX_PATCHES).max(1));
    let mut meshes: Vec<Mesh> =
        chosen.map(|&(set, k)| tessellate(&set.net(k), arrangement.matrix, steps)).collect();

    let points = || meshes.iter().flat_map(|mesh| &mesh.vertices).map(|vertex| vertex.position);
    let bottom = points().map(|point| point.z).fold(f32::MAX, f32::min);
    let excess = |point: Vec3| ((point.z - bottom) / HEIGHT).max(point.truncate().length() / REACH);
    let scale = 1.0 / points().map(excess).fold(1e-6, f32::max);
    let is_inside_out = meshes.iter().map(signed_volume).sum::<f32>() < 0.0;

    let mut teapot = Builder::new("teapot", Role::Furniture, Mat4::from_translation(foot));
    teapot.object.is_two_sided = true;
    for mut mesh in meshes.drain(..) {
        for vertex in &mut mesh.vertices {
            vertex.position = scale * (vertex.position - bottom * Vec3::Z);
        }
        if is_inside_out {
            mesh.turn_inside_out();
        }
        teapot.mesh(MaterialId::Porcelain, mesh);
    }
    teapot.object
}

fn tessellate(net: &Net, matrix: Mat4, steps: u32) -> Mesh {
    let for_normals = Mat3::from_mat4(matrix).inverse().transpose();
    Mesh::grid([steps; 2], |uv| {
        let (position, _) = net.evaluate(uv.x.into(), uv.y.into());
        // A pole has no normal, but a point just beside it has.
        let beside = 0.5 + 0.999 * (uv.as_dvec2() - 0.5);
        let (_, normal) = net.evaluate(beside.x, beside.y);
        Vertex {
            position: matrix.transform_point3(position.as_vec3()),
            normal: (for_normals * normal.as_vec3()).normalize_or_zero(),
            coordinates: uv,
        }
    })
}

/// Six times the volume of the cone from the origin to the mesh. Over a closed surface, the sum is
/// positive if the fronts look out.
fn signed_volume(mesh: &Mesh) -> f32 {
    let corners = mesh.triangles.iter().map(|&triangle| mesh.corners(triangle));
    corners.map(|[a, b, c]| a.dot(b.cross(c))).sum()
}
