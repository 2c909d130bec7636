//! Tessellation: solids as triangles that run counter-clockwise from outside.

use std::collections::HashMap;
use std::f32::consts::{PI, TAU};

use glam::{Mat4, Vec2, Vec3};

use super::vertex::Vertex;
use crate::geometry::bezier::Net;
use crate::geometry::patches::Patches;
use crate::geometry::teapot;

/// The cells of a model's grids that the CPU draws without a long wait.
const MOST_CELLS: usize = 20_000;

#[derive(Clone, Copy)]
pub struct Triangle {
    pub corners: [Vertex; 3],
    /// An index into the hues. With 0 it is textured.
    pub hue: usize,
    /// Which of its solid's smooth surfaces it belongs to.
    pub group: usize,
}

impl Triangle {
    pub fn is_textured(&self) -> bool {
        self.hue == 0
    }

    /// Zero if it has no area.
    pub fn normal(&self) -> Vec3 {
        let [a, b, c] = self.corners.map(|corner| corner.point());
        let cross = (b - a).cross(c - a);
        if cross.length() > 1e-6 { cross.normalize() } else { Vec3::ZERO }
    }

    pub fn centroid(&self) -> Vec3 {
        self.corners.iter().map(Vertex::point).sum::<Vec3>() / 3.0
    }
}

/// Two triangles for each cell of a grid. `surface` gives the point and the normal at (u, v).
fn grid(cells: [usize; 2], group: usize, surface: impl Fn(Vec2) -> (Vec3, Vec3)) -> Vec<Triangle> {
    let ([columns, rows], stride) = (cells, cells[0] + 1);
    let vertex = |index: usize| {
        let (column, row) = ((index % stride) as f32, (index / stride) as f32);
        let uv = Vec2::new(column / columns as f32, row / rows as f32);
        let (point, normal) = surface(uv);
        Vertex { normal: normal.normalize_or_zero(), uv, ..Vertex::at(point.extend(1.0)) }
    };
    let vertices: Vec<_> = (0..stride * (rows + 1)).map(vertex).collect();
    (0..columns * rows)
        .map(|cell| cell / columns * stride + cell % columns)
        .flat_map(|k| [[k, k + 1, k + stride + 1], [k, k + stride + 1, k + stride]])
        .map(|indices| Triangle { corners: indices.map(|k| vertices[k]), hue: 0, group })
        .filter(|triangle| triangle.normal() != Vec3::ZERO)
        .collect()
}

/// Turns a profile about z. It gives a point (r, z) and its normal, climbing the outside.
fn lathe(cells: [usize; 2], group: usize, profile: impl Fn(f32) -> [Vec2; 2]) -> Vec<Triangle> {
    grid(cells, group, |uv| {
        // A whole turn counts as 0, so that the seam closes exactly.
        let outwards = Vec2::from_angle(TAU * uv.x.fract());
        profile(uv.y).map(|flat| (outwards * flat.x).extend(flat.y)).into()
    })
}

/// A solid whose profile is straight between these corners. Each side has vertices of its own.
fn turned(level: usize, corners: &[Vec2]) -> Vec<Triangle> {
    let side = |(group, ends): (usize, &[Vec2])| {
        let normal = -(ends[1] - ends[0]).perp();
        lathe([4 * level, 1], group, |v| [ends[0].lerp(ends[1], v), normal])
    };
    corners.windows(2).enumerate().flat_map(side).collect()
}

pub fn cylinder(level: usize) -> Vec<Triangle> {
    turned(level, &[Vec2::ZERO, Vec2::X, Vec2::new(1.0, 2.0), 2.0 * Vec2::Y])
}

pub fn cone(level: usize) -> Vec<Triangle> {
    turned(level, &[Vec2::ZERO, Vec2::X, 2.6 * Vec2::Y])
}

pub fn sphere(level: usize) -> Vec<Triangle> {
    lathe([4 * level, 2 * level], 0, |v| [Vec2::from_angle(PI * (v - 0.5)); 2])
}

pub fn torus(level: usize) -> Vec<Triangle> {
    lathe([4 * level, 2 * level + 1], 0, |v| {
        let normal = Vec2::from_angle(TAU * v.fract());
        [Vec2::X + 0.4 * normal, normal]
    })
}

/// From −1 to 1 in x and y, facing up.
pub fn square(cells: usize) -> Vec<Triangle> {
    grid([cells; 2], 0, |uv| ((2.0 * uv - 1.0).extend(0.0), Vec3::Z))
}

pub fn teapot(level: usize) -> Vec<Triangle> {
    patches(&[teapot::teapot()], level)
}

/// Bézier patches of any degrees. Many patches get a lower level, to stay near [`MOST_CELLS`].
pub fn patches(sets: &[Patches], level: usize) -> Vec<Triangle> {
    let count: usize = sets.iter().map(Patches::count).sum();
    let level = level.min((MOST_CELLS / count).isqrt()).max(1);
    let patch = |net: Net| {
        grid([level; 2], 0, |uv| {
            // A pole has no normal of its own, so normals are taken just inside the patch.
            let (exact, inside) = (uv.as_dvec2(), uv.as_dvec2().map(|t| t.clamp(1e-4, 1.0 - 1e-4)));
            let normal = net.evaluate(inside.x, inside.y).1.normalize_or_zero();
            (net.evaluate(exact.x, exact.y).0.as_vec3(), normal.as_vec3())
        })
    };
    let nets = sets.iter().flat_map(|set| (0..set.count()).map(|index| set.net(index)));
    let mut solid: Vec<_> = nets.flat_map(patch).collect();
    // Files differ in which way their patches face. The teapot's face inwards.
    if volume(&solid) < 0.0 {
        for triangle in &mut solid {
            triangle.corners.swap(1, 2);
            triangle.corners.iter_mut().for_each(|corner| corner.normal *= -1.0);
        }
    }
    solid
}

/// The sum of the tetrahedra from the origin to each face: negative if the faces look inwards.
pub fn volume(solid: &[Triangle]) -> f32 {
    let tetrahedron = |triangle: &Triangle| {
        let [a, b, c] = triangle.corners.map(|corner| corner.point());
        a.dot(b.cross(c)) / 6.0
    };
    solid.iter().map(tetrahedron).sum()
}

/// Moves a solid into the world. The matrix must not mirror it, which would reverse the winding.
pub fn placed(mut solid: Vec<Triangle>, hue: usize, matrix: Mat4) -> Vec<Triangle> {
    let for_normals = matrix.inverse().transpose();
    for triangle in &mut solid {
        triangle.hue = hue;
        for corner in &mut triangle.corners {
            corner.position = matrix * corner.position;
            corner.normal = for_normals.transform_vector3(corner.normal).normalize_or_zero();
        }
    }
    solid
}

/// Replaces each normal by the mean over the faces that meet there, or over those of its group.
pub fn average_normals(solid: &mut [Triangle], keeps_groups: bool) {
    // Corners that round to the same 4096th of a unit are one vertex.
    let key = |corner: &Vertex, group: usize| {
        ((corner.point() * 4096.0).round().as_ivec3(), keeps_groups.then_some(group))
    };
    let mut faces = HashMap::<_, Vec<Vec3>>::new();
    for triangle in solid.iter() {
        let normal = triangle.normal();
        for corner in &triangle.corners {
            // The two halves of a flat quadrilateral are one face, and must not count twice.
            let known = faces.entry(key(corner, triangle.group)).or_default();
            if !known.iter().any(|other| other.abs_diff_eq(normal, 1e-4)) {
                known.push(normal);
            }
        }
    }
    for triangle in solid {
        let own = triangle.normal();
        for corner in &mut triangle.corners {
            let sum: Vec3 = faces[&key(corner, triangle.group)].iter().sum();
            corner.normal = sum.normalize_or(own);
        }
    }
}
