//! Builds an object of rectangles, boxes and surfaces of revolution, in its own coordinates.

use std::f32::consts::TAU;

use glam::{Mat4, Vec2, Vec3, vec2, vec3};

use super::geometry::{Mesh, Vertex};
use super::materials::MaterialId;
use super::{Face, Object, Role};

/// Sides of a block, to name those that are hidden and so left out.
pub const TOP: Vec3 = Vec3::Z;
pub const BOTTOM: Vec3 = Vec3::NEG_Z;
pub const FRONT: Vec3 = Vec3::Y;
pub const BACK: Vec3 = Vec3::NEG_Y;
pub const ENDS: [Vec3; 2] = [Vec3::X, Vec3::NEG_X];

/// The whole of a texture, once.
pub const WHOLE: [Vec2; 2] = [Vec2::ZERO, Vec2::ONE];

/// Stands an object's origin at a point, turned about z by so many degrees. Unturned, it faces +y.
pub fn place(at: Vec3, degrees: f32) -> Mat4 {
    Mat4::from_translation(at) * Mat4::from_rotation_z(degrees.to_radians())
}

pub struct Builder {
    pub object: Object,
    /// From the coordinates in which the next parts are given to the world. It must be rigid.
    pub place: Mat4,
}

impl Builder {
    pub fn new(name: &'static str, role: Role, place: Mat4) -> Self {
        let object = Object { name, role, faces: Vec::new(), wall: None, is_two_sided: false };
        Self { object, place }
    }

    /// An object that belongs to the wall y = 0 of its own coordinates.
    pub fn on_wall(name: &'static str, role: Role, place: Mat4) -> Self {
        let mut builder = Self::new(name, role, place);
        let normal = place.transform_vector3(FRONT);
        builder.object.wall = Some(normal.extend(-normal.dot(place.w_axis.truncate())));
        builder
    }

    /// A rectangle that shows one part of its texture.
    pub fn quad(&mut self, material: MaterialId, corner: Vec3, sides: [Vec3; 2], part: [Vec2; 2]) {
        let corner = self.place.transform_point3(corner);
        let sides = sides.map(|side| self.place.transform_vector3(side));
        let mesh = Mesh::rectangle(corner, sides, part);
        self.object.faces.push(Face { material, mesh, is_curved: false });
    }

    /// A rectangle over which the texture repeats, in step with its neighbours in the plane.
    pub fn rectangle(&mut self, material: MaterialId, corner: Vec3, sides: [Vec3; 2]) {
        let start = Vec2::from(sides.map(|side| corner.dot(side.normalize())));
        let end = start + Vec2::from(sides.map(Vec3::length));
        self.quad(material, corner, sides, [start, end].map(|metres| metres / material.repeat()));
    }

    /// An upright rectangle in the plane y = 0 that faces +y, less some holes. Corners are (x, z).
    /// It is cut along every hole's edges, so that pieces meet corner to corner and leave no crack.
    pub fn wall(&mut self, material: MaterialId, outline: [Vec2; 2], holes: &[[Vec2; 2]]) {
        let [xs, zs] = [0, 1].map(|axis| {
            let corners = holes.iter().chain([&outline]).flatten();
            let mut cuts: Vec<f32> = corners.map(|corner| corner[axis]).collect();
            cuts.sort_by(f32::total_cmp);
            cuts.dedup();
            cuts
        });
        for (x, z) in xs.windows(2).flat_map(|x| zs.windows(2).map(move |z| (x, z))) {
            let middle = vec2(x[0] + x[1], z[0] + z[1]) / 2.0;
            if holes.iter().all(|&[low, high]| middle.clamp(low, high) != middle) {
                let sides = [(x[0] - x[1]) * Vec3::X, (z[1] - z[0]) * Vec3::Z];
                self.rectangle(material, vec3(x[1], 0.0, z[0]), sides);
            }
        }
    }

    /// A box between two opposite corners, without its `hidden` sides.
    pub fn block(&mut self, material: MaterialId, a: [f32; 3], b: [f32; 3], hidden: &[Vec3]) {
        for (corner, [long, short]) in sides_of_box(a.into(), b.into(), hidden) {
            self.rectangle(material, corner, [long, short]);
        }
    }

    /// The same as seen from within.
    pub fn hollow(&mut self, material: MaterialId, a: [f32; 3], b: [f32; 3], open: &[Vec3]) {
        for (corner, [long, short]) in sides_of_box(a.into(), b.into(), open) {
            self.rectangle(material, corner + short, [long, -short]);
        }
    }

    /// Four bars round an opening with these corners (x, z), between two values of y.
    pub fn border(
        &mut self,
        material: MaterialId,
        [low, high]: [Vec2; 2],
        width: f32,
        y: [f32; 2],
    ) {
        for (x, out) in [(low.x, -width), (high.x, width)] {
            self.block(material, [x, y[0], low.y - width], [x + out, y[1], high.y + width], &[]);
        }
        for (z, out) in [(low.y, -width), (high.y, width)] {
            self.block(material, [low.x, y[0], z], [high.x, y[1], z + out], &ENDS);
        }
    }

    /// A surface of revolution about the upright line through `foot`. The profile's points are
    /// (radius, height), from the bottom up.
    pub fn lathe(&mut self, material: MaterialId, foot: Vec3, segments: u32, profile: &[[f32; 2]]) {
        let last = profile.len() - 1;
        let point = |i: usize| Vec2::from(profile[i.min(last)]);
        let mesh = Mesh::grid([segments, last as u32], |uv| {
            let i = (uv.y * last as f32).round() as usize;
            // Weighted by length, so that a long straight stretch is shaded as straight.
            let tangent = (point(i + 1) - point(i.saturating_sub(1))).normalize();
            let outward = Vec2::from_angle(TAU * uv.x.fract());
            Vertex {
                position: foot + (point(i).x * outward).extend(point(i).y),
                normal: (tangent.y * outward).extend(-tangent.x),
                coordinates: uv,
            }
        });
        self.mesh(material, mesh);
    }

    pub fn mesh(&mut self, material: MaterialId, mut mesh: Mesh) {
        for vertex in &mut mesh.vertices {
            vertex.position = self.place.transform_point3(vertex.position);
            vertex.normal = self.place.transform_vector3(vertex.normal);
        }
        self.object.faces.push(Face { material, mesh, is_curved: true });
    }
}

/// Each side's corner and edges, facing out. The longer edge is first, and wood's grain follows it.
fn sides_of_box(a: Vec3, b: Vec3, without: &[Vec3]) -> Vec<(Vec3, [Vec3; 2])> {
    let (low, size) = (a.min(b), (b - a).abs());
    let mut sides = Vec::new();
    for axis in 0..3 {
        let [across, u, v] = [0, 1, 2].map(|step| size * Vec3::AXES[(axis + step) % 3]);
        let outward = Vec3::AXES[axis];
        for (normal, corner, u, v) in [(outward, low + across, u, v), (-outward, low, v, u)] {
            if !without.contains(&normal) {
                let is_long = u.length() >= v.length();
                sides.push(if is_long { (corner, [u, v]) } else { (corner + u, [v, -u]) });
            }
        }
    }
    sides
}
