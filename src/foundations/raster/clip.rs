//! Clipping a convex polygon, one boundary at a time.

use glam::{Vec2, Vec4};

use super::vertex::Vertex;

/// The view volume −w ≤ z ≤ 0, |x| ≤ w, |y| ≤ w. A point p is inside plane k if k·p ≤ 0.
/// Nothing is divided by w, whose sign would turn the test round behind the eye.
pub const PLANES: [(&str, Vec4); 6] = [
    ("near", Vec4::new(0.0, 0.0, 1.0, 0.0)),
    ("far", Vec4::new(0.0, 0.0, -1.0, -1.0)),
    ("left", Vec4::new(-1.0, 0.0, 0.0, -1.0)),
    ("right", Vec4::new(1.0, 0.0, 0.0, -1.0)),
    ("bottom", Vec4::new(0.0, -1.0, 0.0, -1.0)),
    ("top", Vec4::new(0.0, 1.0, 0.0, -1.0)),
];

/// A triangle on the screen: all or part of the scene's triangle number `source`.
pub struct ScreenTriangle {
    pub corners: [Vertex; 3],
    pub source: usize,
    pub is_cut: bool,
    /// Culling has removed it though it faces the eye. It is drawn all the same, to show that.
    pub is_wrongly_culled: bool,
}

/// One step of Sutherland and Hodgman's method: keeps the part where `excess` is at most 0.
/// What is left has no vertices or at least three.
pub fn keep(polygon: Vec<Vertex>, excess: impl Fn(Vec4) -> f32) -> Vec<Vertex> {
    if polygon.iter().all(|vertex| excess(vertex.position) <= 0.0) {
        return polygon;
    }
    // Always from the inside end, so that both polygons on an edge get the same new vertex.
    let cut = |inside: Vertex, outside: Vertex| {
        let (depth, height) = (excess(inside.position), excess(outside.position));
        inside + (outside - inside) * (depth / (depth - height))
    };
    let mut kept = Vec::new();
    for (index, &from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        let (here, there) = (excess(from.position), excess(to.position));
        if here <= 0.0 {
            kept.push(from);
        }
        if here < 0.0 && there > 0.0 {
            kept.push(cut(from, to));
        } else if here > 0.0 && there < 0.0 {
            kept.push(cut(to, from));
        }
    }
    if kept.len() < 3 { Vec::new() } else { kept }
}

/// Clips in homogeneous coordinates, before the division by w.
pub fn to_planes(polygon: Vec<Vertex>, planes: &[(&str, Vec4)]) -> Vec<Vertex> {
    planes.iter().fold(polygon, |polygon, (_, plane)| keep(polygon, |point| plane.dot(point)))
}

/// Clips after the division, when the four slanted planes have become the screen's borders.
pub fn to_screen(polygon: Vec<Vertex>, size: Vec2) -> Vec<Vertex> {
    (0..2).fold(polygon, |polygon, axis| {
        keep(keep(polygon, |point| -point[axis]), |point| point[axis] - size[axis])
    })
}

/// Triangles with the polygon's winding.
pub fn fan(polygon: &[Vertex]) -> impl Iterator<Item = [Vertex; 3]> {
    (2..polygon.len()).map(|last| [polygon[0], polygon[last - 1], polygon[last]])
}
